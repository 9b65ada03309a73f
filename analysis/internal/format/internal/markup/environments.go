package markup

import "github.com/refrain-lsp/refrain/analysis/internal/wordlist"

// MutedEnvironments names the environments of LaTeX that hold code, formulas or drawings. Markdown borrows them.
var MutedEnvironments = wordlist.Set(`verbatim Verbatim lstlisting minted alltt filecontents algorithmic
	tikzpicture tikzcd picture pspicture equation align alignat flalign gather multline eqnarray displaymath
	math thebibliography IEEEeqnarray dmath empheq Highlighting BVerbatim Sinput Soutput circuitikz forest`)
