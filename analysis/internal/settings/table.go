package settings

// Settings holds a value for every key. Its slices are shared: do not edit them.
type Settings struct {
	Rules     []string
	MinWords  int
	MinTokens int
	MinLines  int
	Allow     []string
	Language  string

	TechnicalEchoes bool
	CodeBlocks      bool
	Comments        bool

	Include      []string
	Exclude      []string
	Formats      map[string]string // by glob
	Editions     []string          // nil if they are found by themselves
	Encoding     string
	MaxFileSize  int64
	MaxFiles     int
	MaxTotalSize int64

	KnownCopies       string
	MaxDiagnostics    int
	MaxResults        int
	ReportClosedFiles bool
	Completion        bool
	CodeLens          bool
	CodeNavigation    bool
}

// The values of KnownCopies.
const (
	KnownAsHint        = "hint"
	KnownAsInformation = "information"
	KnownOff           = "off"
)

// The headings of docs/settings.md.
const (
	aboutRules     = "Rules"
	aboutEditors   = "Editors"
	aboutLimits    = "Limits"
	aboutFiles     = "Which files are read"
	aboutEncodings = "Encodings"
	aboutFormats   = "Formats"
	aboutEditions  = "Editions"
)

// table has a row for each field of Settings, in the order in which VS Code shows them.
// After a change, `go test ./analysis -run Settings -update` rewrites the manual and the VS Code schema.
func table(rules []Rule, formats Formats) []Key {
	return []Key{{
		Name: "rules", Section: aboutRules,
		Value:       field(ruleList(rules), nil, func(s *Settings) *[]string { return &s.Rules }),
		Description: "The [rules](rules.md) to run, as a list of names.",
		Flag:        RuleFlag, Usage: "run only the rules `A,B`",
	}, {
		Name: "min-words", Section: aboutRules,
		Value:       field(count, 20, func(s *Settings) *int { return &s.MinWords }),
		Description: "The fewest words that count as a `repeated-passage`.",
		Flag:        RuleFlag, Usage: "report passages of `N` words or more",
	}, {
		Name: "min-tokens", Section: aboutRules,
		Value:       field(count, 50, func(s *Settings) *int { return &s.MinTokens }),
		Description: "The fewest tokens that count as `repeated-code` or `similar-code`.",
		Flag:        RuleFlag, Usage: "report code of `N` tokens or more",
	}, {
		Name: "min-lines", Section: aboutRules,
		Value:       field(count, 5, func(s *Settings) *int { return &s.MinLines }),
		Description: "The fewest lines that one place of `repeated-code` or `similar-code` must span.",
		Flag:        RuleFlag, Usage: "report code that spans `N` lines or more",
	}, {
		Name: "include", Section: aboutFiles,
		Value:       field(globList, nil, func(s *Settings) *[]string { return &s.Include }),
		Description: "Read only the files that match one of these globs, such as `docs/**`. With none, read every file.",
		Flag:        FolderFlag, Usage: "in folders, read only the files that match `GLOB`",
	}, {
		Name: "exclude", Section: aboutFiles,
		Value:       field(globList, nil, func(s *Settings) *[]string { return &s.Exclude }),
		Description: "Globs of the files to leave out, besides those in `.gitignore`. It wins over `include`.",
		Flag:        FolderFlag, Usage: "in folders, leave out the files that match `GLOB`",
	}, {
		Name: "formats", Section: aboutFormats,
		Value:       field(formatTable(formats), nil, func(s *Settings) *map[string]string { return &s.Formats }),
		Description: "A table from glob to [format or programming language](languages.md), such as `\"*.tpl\" = \"html\"`.",
	}, {
		Name: "editions", Section: aboutEditions,
		Value: field(globListOrNone, nil, func(s *Settings) *[]string { return &s.Editions }),
		Description: "Globs of the folders that are editions of one text, such as `docs/v*`, and so are never compared " +
			"with each other. An empty list keeps refrain from finding any.",
	}, {
		Name: "allow", Section: aboutRules,
		Value:       field(stringList, nil, func(s *Settings) *[]string { return &s.Allow }),
		Description: "Phrases that may repeat.",
		Flag:        RuleFlag, Usage: "never report `PHRASE`",
	}, {
		Name: "language", Section: aboutRules,
		Value: field(languageTag, "", func(s *Settings) *string { return &s.Language }),
		Description: "The [language](natural-languages.md) of the text, as a BCP 47 tag such as `\"nl\"`. " +
			"It decides which doubled words are good grammar. With none, it is guessed for each document.",
	}, {
		Name: "technical-echoes", Section: aboutRules,
		Value: field(boolean, false, func(s *Settings) *bool { return &s.TechnicalEchoes }),
		Description: "Have [`repeated-phrase`](rules.md#repeated-phrase) judge manuals and papers as it does stories. " +
			"Otherwise they get hints only for stock phrases and for a sentence said twice.",
	}, {
		Name: "code-blocks", Section: aboutRules,
		Value: field(boolean, false, func(s *Settings) *bool { return &s.CodeBlocks }),
		Description: "Read the labelled [code blocks](formats.md#code-blocks) of prose as their language, " +
			"to find an example that was copied or that fell behind its source.",
		Flag: RuleFlag, Usage: "read the labelled code blocks of prose as code",
	}, {
		Name: "comments", Section: aboutRules,
		Value: field(boolean, false, func(s *Settings) *bool { return &s.Comments }),
		Description: "Read [doc comments and docstrings](languages.md#doc-comments) as prose, " +
			"to find a paragraph that two functions share, or a function and the manual.",
		Flag: RuleFlag, Usage: "read doc comments and docstrings as prose",
	}, {
		Name: "known-copies", Section: aboutEditors,
		Value: field(oneOf(KnownAsHint, KnownAsInformation, KnownOff), KnownAsHint,
			func(s *Settings) *string { return &s.KnownCopies }),
		Description: "How to show a copy that the [base](rules.md#the-base) already had: " +
			"`\"hint\"`, `\"information\"` or `\"off\"`. A copy that your change created stays information.",
	}, {
		Name: "code-lens", Section: aboutEditors,
		Value:       field(boolean, true, func(s *Settings) *bool { return &s.CodeLens }),
		Description: "Count a passage's copies in a lens above it.",
	}, {
		Name: "completion", Section: aboutEditors, Whole: true,
		Value:       field(boolean, false, func(s *Settings) *bool { return &s.Completion }),
		Description: "Suggest how the workspace already continues the phrase that you are typing.",
	}, {
		Name: "code-navigation", Section: aboutEditors,
		Value:       field(boolean, false, func(s *Settings) *bool { return &s.CodeNavigation }),
		Description: "Answer hover, references and highlight in code files too, beside the language's own server.",
	}, {
		Name: "report-closed-files", Section: aboutEditors, Whole: true,
		Value:       field(boolean, false, func(s *Settings) *bool { return &s.ReportClosedFiles }),
		Description: "List the findings of files that are not open too.",
	}, {
		Name: "encoding", Section: aboutEncodings,
		Value: field(encoding, "", func(s *Settings) *string { return &s.Encoding }),
		Description: "The encoding of files that are not Unicode: a WHATWG or IANA name, such as `windows-1251`, " +
			"`shift_jis` or `gbk`. With none, they are read as Windows-1252.",
		Flag: FileFlag, Usage: "read text that is not UTF-8 or UTF-16 as `NAME` (default windows-1252)",
	}, {
		Name: "max-diagnostics", Section: aboutLimits,
		Value:       field(count, 500, func(s *Settings) *int { return &s.MaxDiagnostics }),
		Description: "The most findings to show in one file. An editor is told how many more there are.",
	}, {
		Name: "max-results", Section: aboutLimits, Whole: true,
		Value: field(count, 1000, func(s *Settings) *int { return &s.MaxResults }),
		Description: "The most places that an editor lists for a search or for references. " +
			"A search gives the true total.",
	}, {
		Name: "max-file-size", Section: aboutLimits,
		Value:       field(fileSize, 32<<20, func(s *Settings) *int64 { return &s.MaxFileSize }),
		Description: "Skip a file that has more bytes than this, and say so. The limit can be 1 GiB at most.",
		Flag:        FileFlag, Usage: "skip files larger than `SIZE`",
	}, {
		Name: "max-files", Section: aboutLimits, Whole: true,
		Value: field(count, 200_000, func(s *Settings) *int { return &s.MaxFiles }),
		Description: "Stop the scan after this many files, and say so. " +
			"It goes level by level, so the deepest files are left out.",
		Flag: FolderFlag, Usage: "stop the scan after `N` files",
	}, {
		Name: "max-total-size", Section: aboutLimits, Whole: true,
		Value:       field(size, 1<<30, func(s *Settings) *int64 { return &s.MaxTotalSize }),
		Description: "Stop the scan after this many bytes, and say so. Binary files of 1 MiB or more do not count.",
		Flag:        FolderFlag, Usage: "stop the scan after `SIZE` of text",
	}}
}
