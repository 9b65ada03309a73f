package doubled

import "github.com/refrain-lsp/refrain/analysis/internal/wordlist"

// The lists serve English, French, Spanish and German at once. No word in them
// is a likely mistake in another of the four, so a text's language need not be known.
var (
	// These may stand twice: "had had", "nous nous levons", "hacer hacer", "dass sie sie kennt".
	mayRepeat = wordlist.Set(`had her thousand etc
		nous vous en faire
		hacer como vino
		sie ihr essen`)
	// emphatic words may stand any number of times.
	emphatic = wordlist.Set(`very really much many yes yea nay oh ah ha ho hee hey bye blah bla tut knock tsk
		hush cough chop foo yada
		bora walla pago baden cha duran wagga lapu sirhan boutros
		très oui
		muy sí ja poco casi
		sehr nein ganz`)
	// These are emphatic three times over, but twice are more often a mistake.
	insistent = wordlist.Set("no so never far please non la na")
	// These are emphatic twice as well, if written in capitals. So are the insistent words.
	stressed = wordlist.Set("always ever too way extremely super nunca jamais nie mai")
	// "that that" is right where the second points at something, which it cannot do before these.
	subjects = wordlist.Set(`the a an it its i you your he she we our they their there this these those if when
		all any each no are were have`)
	// A German relative pronoun may meet its article: "die Frau, die die Katze hält".
	relatives = wordlist.Set("der die das den dem")
	// A particle may meet the same preposition, and an object the same subject:
	// "filled in in the form", "I told you you can".
	phrasal = map[string]map[string]bool{
		"at": wordlist.Set("is are was were"),
		"in": wordlist.Set(`built check checked came come comes compiled fill filled linked log logged logging
			opt opted passed plug plugged sign signed went`),
		"on":  wordlist.Set("carry early going later log logged so switched turned"),
		"you": wordlist.Set("assure promise promised remind reminds tell telling tells told warn warns"),
	}
	// A passive verb may keep its "to" before that of an infinitive: "can be written to to reset it".
	strandsTo = wordlist.Set(`adhered attached connected linked listened pointed referred responded subscribed
		talked written`)
	// A preposition that ends its clause may meet an idiom: "look at at least one".
	idioms = map[string]map[string]bool{
		"at": wordlist.Set("least most all once"),
		"in": wordlist.Set("order turn general"),
	}
	auxiliaries = wordlist.Set("is are was were can could may might must shall should will would")
	// Function words name nothing, so what excuses a repeated name does not excuse them.
	functionWords = wordlist.Set(`a an and are as at be but by can do for from has have if in is it its may not
		of on or the then there
		these they this to was we were when which will with you
		le les un une des de du et est que qui dans pour pas
		el los las y del por con se
		der die das und ist nicht ein eine zu mit`)
)
