package doubled_test

import (
	"slices"
	"strings"
	"testing"
)

func TestGoodGrammar(t *testing.T) {
	for _, text := range []string{
		"Hier kun je je aanmelden.", "Ik weet dat dat werkt.", "Vul je naam in in het veld.", "Kijk of het het doet.",
		"Personen, die die Gruppe leiten und die die Liste führen", "Die Liste, in der der Name steht.",
		"Ich weiß, dass das das Beste ist.", "Wenn Sie sie öffnen, sehen sie sie.",
		"Kies **Groeperen op** op het tabblad.", "Het woordenboek van Van Dale.", "Ik raad het aan aan vrienden.",
		"Введите в поле Имя имя файла.", "Utilisez ET ou OU dans le filtre.", "Non usate long long nel kernel.",
		"Optionen die die Ausgabe steuern:", "Versuchen Sie »man man«.", "Essayez « man man » pour voir.",
		"Kurulum, Adım Adım", "Su nombre es independiente del del libro.",
		"Vous vous connectez.", "Il le sait en en parlant.", "Es muy muy alto.", "Se se quiser, pode sair.",
		"Cammina piano piano.", "Se se ne va, chiudi la porta.", "Är det det du vill?", "Er det det, du vil have?",
		"Slå på på nytt hvis det ikke virker.", "To jest bardzo bardzo ważne.", "Это очень очень важно.",
		"धीरे धीरे", "वह धीरे धीरे चलता है।", "yavaş yavaş", "Çocuklar koşa koşa geldi.", "Kitapları tek tek okudum.",
		"từ từ", "Anh ấy đi chầm chậm và nói nhỏ nhỏ.", "Dia berjalan pelan pelan.", "Rumah rumah itu sangat besar.",
		"Tembea pole pole.", "Hy kom nie, want hy wil nie nie.",
		"천천히 천천히 걸어요.", "לאט לאט", "Ó ń rìn díẹ̀ díẹ̀ lọ sí ọjà.",
		"Poliki poliki joan ziren etxera gure lagun guztiak atzo arratsaldean.",
		"Bolalar sekin sekin maktabga qarab yurib ketishdi bugun ertalab soat sakkizda.",
		"Haere tonu tonu atu ratou ki reira kia kite ai nga tangata katoa.",
	} {
		if got := found("a.md", text, ""); got != nil {
			t.Errorf("%q: got %q", text, got)
		}
	}
}

func TestSlipsInEachLanguage(t *testing.T) {
	for text, want := range map[string]string{
		"Open de de deur.": "de de", "Ik weet dat dat de deur open is.": "dat dat",
		"Öffnen Sie Sie die Tür.": "Sie Sie", "Das ist der der Name.": "der der",
		"Öffnen Sie die die Tür und gehen.": "die die", "Das ist der Name der der Datei.": "der der",
		"Ouvrez la la porte.": "la la", "Abra la puerta puerta con la llave.": "puerta puerta",
		"Abra a porta do carro e e saia com ele.": "e e", "Apri la la porta.": "la la",
		"Öppna dörren och och gå.": "och och", "Åbn døren døren og gå ud.": "døren døren",
		"Du må ikke ikke åpne døren.": "ikke ikke", "Plik jest w w katalogu.": "w w",
		"Откройте файл файл в редакторе.": "файл файл", "Файл лежит в в папке.": "в в",
		"यह घर में में है।": "में में", "Kapıyı aç ve ve çık.": "ve ve", "Mở cửa và và đi ra.": "và và",
		"Buka pintu dan dan keluar.": "dan dan", "Нажмите кнопку. Open the the door.": "the the",
		"Je je sais je ne sais pas.":                                                    "Je je",
		"Buy milk eggs bread bread butter cheese apples oranges pears plums":            "bread bread",
		"Parse flags, load plugins, start server server workers, flush pending writes.": "server server",
	} {
		if got := found("a.md", text, ""); !slices.Equal(got, []string{want}) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

// By itself "Masa masa" could be in any language, and is then taken for English.
func TestWhereTheLanguageComesFrom(t *testing.T) {
	const double = "Masa masa\n"
	for _, c := range []struct {
		name, head, setting string
		want                int
	}{
		{"a.md", "", "", 1},
		{"a.md", "", "id", 0},
		{"a.md", "", "tr-TR", 0},
		{"a.md", "", "yo", 0},
		{"a.md", "", "nl", 1},
		{"a.md", "Ini adalah rumah yang besar dan bersih.\n\n", "", 0},
		{"a.md", "Ini adalah rumah yang besar dan bersih.\n\n", "en", 1},
		{"docs/id/a.md", "", "", 0},
		{"README.id.md", "", "", 0},
		{"tr_TR/a.md", "", "", 0},
		{"docs/id/a.md", "This is the page about the identity of a user.\n\n", "", 1},
		{"docs/id/a.md", "", "en", 1},
		{"a.md", "---\ntitle: A\nlang: id\n---\n", "", 0},
		{"a.md", "+++\nlanguage = \"tr\"\n+++\n", "", 0},
		{"a.md", "---\nlanguage: python\n---\n", "", 1},
		{"a.md", "```\nlang: id\n```\n", "", 1},
		{"a.md", "---\nlang: id\n---\n", "en", 1},
		{"id/a.md", "---\nlang: en\n---\n", "", 1},
		{"a.html", "<html class=a lang=\"id-ID\"><p>", "", 0},
		{"a.xml", "<book xml:lang='tr'><para>", "", 0},
		{"a.adoc", "= A\n:lang: id\n\n", "", 0},
		{"a.tex", "\\usepackage[english,turkish]{babel}\n\n", "", 0},
		{"a.tex", "\\usepackage[main=english,turkish]{babel}\n\n", "", 1},
		{"a.tex", "\\setmainlanguage{turkish}\n\n", "", 0},
		{"a.org", "#+LANGUAGE: id\n\n", "", 0},
		{"a.typ", "#set text(size: 9pt, lang: \"id\")\n\n", "", 0},
	} {
		if got := found(c.name, c.head+double, c.setting); len(got) != c.want {
			t.Errorf("%s %q with language %q: got %q", c.name, c.head, c.setting, got)
		}
	}
}

func TestLanguageOfACatalogue(t *testing.T) {
	for language, want := range map[string]int{"tr_TR": 0, "sr@latin": 0, "nl": 1} {
		text := "msgid \"\"\nmsgstr \"\"\n\"Language: " + language + "\\n\"\n\n" +
			"msgid \"This is the table of the day\"\nmsgstr \"Masa masa\"\n"
		if got := found("a.po", text, ""); len(got) != want {
			t.Errorf("in %s: got %q", language, got)
		}
	}
}

func TestUntranslatedParagraphs(t *testing.T) {
	const english = "\n\nFill the kettle kettle when it is is empty, as she had had to.\n"
	want := []string{"kettle kettle", "is is"}
	for language, text := range map[string]string{
		"nl": strings.Repeat("Hier kun je je aanmelden voor de les. ", 20),
		"tr": strings.Repeat("Bu kapıyı yavaş yavaş açın ve çıkın. ", 20),
	} {
		for _, setting := range []string{"", language} {
			if got := found("a.md", text+english, setting); !slices.Equal(got, want) {
				t.Errorf("%s with language %q: got %q", language, setting, got)
			}
		}
	}
}

func TestSettingOverrulesTheGuess(t *testing.T) {
	if got := found("a.md", "Hier kun je je aanmelden.", "en"); len(got) != 1 {
		t.Errorf("as English: got %q", got)
	}
	if got := found("a.md", "<!-- refrain -->\nPress je je to open the door.", "nl"); got != nil {
		t.Errorf("as Dutch: got %q", got)
	}
}
