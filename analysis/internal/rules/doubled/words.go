package doubled

import "github.com/refrain-lsp/refrain/analysis/internal/wordlist"

// These lists hold in any language. Those of one language are in package language.
var (
	// doubledEverywhere holds noises, placeholders and the halves of names.
	doubledEverywhere = wordlist.Set(`oh ah hm hmm hum blah bla foo yada etc dot
		bora walla pago baden cha duran wagga lapu sirhan boutros`)
	// An acronym may stand for two things, and so twice. These stand for one.
	everydayAcronyms = wordlist.Set(`ABI API ASCII BIOS CI CLI CPU CSS CSV DMA DNS FAQ GPU GUI HTML HTTP HTTPS ID IDE IP
		IRQ JSON OS PCI PDF RAM SDK SQL SSH SSL TCP TLS UDP UI URI URL USB UUID VM XML YAML`)
)
