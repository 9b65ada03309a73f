package code

import "strings"

const (
	cKeywords = "break case const continue default do else enum extern for goto if inline return sizeof static " +
		"struct switch typedef union volatile while NULL "
	cppKeywords = cKeywords + "catch class constexpr delete namespace new nullptr operator private protected public " +
		"template this throw try typename using virtual"
	javaKeywords = "abstract assert break case catch class continue default do else enum extends final finally for if " +
		"implements instanceof interface new null private protected public return static super switch synchronized " +
		"this throw throws try while "
	scriptKeywords = "async await break case catch class const continue default delete do else export extends finally " +
		"for function if in instanceof let new null of return static super switch this throw try typeof var while yield "
	typedKeywords  = scriptKeywords + "as enum implements interface keyof namespace private protected public readonly"
	pythonKeywords = "None and as assert async await break class continue def del elif else except finally for from " +
		"global if in is lambda nonlocal not or pass raise return try while with yield"
)

// keywords lists, by language, the words that no renaming changes. The names of types are not among them,
// since a copy for another type is a renamed one. A language that is left out has the words that most share.
var keywords = map[string]string{
	"Go": "break case chan const continue default defer else fallthrough for func go goto if interface map nil range " +
		"return select struct switch type var",
	"Python": pythonKeywords, "Starlark": pythonKeywords,
	"JavaScript": scriptKeywords, "TypeScript": typedKeywords, "Vue": typedKeywords,
	"C": cppKeywords, "C++": cppKeywords, "Objective-C": cKeywords + "nil self super", "Shader": cKeywords + "fn let var",
	"Java": javaKeywords, "Groovy": javaKeywords + "def in", "Dart": javaKeywords + "async await const in is var",
	"C#":       javaKeywords + "as async await foreach in is lock namespace out override ref struct using var yield",
	"Kotlin":   javaKeywords + "as fun in is object override val var when",
	"Scala":    javaKeywords + "def match object override trait val var with yield",
	"Solidity": javaKeywords + "contract emit external function internal memory returns storage struct",
	"PHP":      javaKeywords + "and as echo elseif fn foreach function match or trait use yield",
	"Swift": "as await break case catch class continue default defer do else enum extension for func guard if in init " +
		"is let nil protocol repeat return self static struct switch throw throws try var where while",
	"Rust": "as async await break const continue dyn else enum fn for if impl in let loop match mod move mut pub ref " +
		"return self static struct trait type unsafe where while",
	"Zig": cKeywords + "and catch comptime defer errdefer fn null or orelse pub try var",
	"Ruby": "and begin break case class def do else elsif end ensure for if in module next nil not or raise rescue " +
		"return self super then unless until when while yield",
	"Perl": "and cmp die do else elsif eq for foreach if last local my ne next not or our return sub unless until while",
	"Lua":  "and break do else elseif end for function goto if in local nil not or repeat return then until while",
	"Elixir": "after and case catch cond def defmacro defmodule defp do else end fn for if in nil not or raise receive " +
		"rescue try unless when with",
	"Haskell": "case class data deriving do else if in instance let newtype of then type where",
	"Shell":   "break case continue do done elif else esac exit fi for function if in local return then until while",
	"SQL": anyCase("and as begin by case create delete else end from group having if in insert into is join not null " +
		"on or order return select set then union update values when where with"),
	"OCaml":  "and begin do done else end for fun function if in let match module of rec then try type when while with",
	"F#":     "and do elif else for fun function if in let match member module of rec then try type when while with",
	"Erlang": "after andalso begin case catch end fun if of orelse receive try when",
	"Lisp":   "and case cond def define defmacro defn defun do fn if lambda let let* loop not or setq unless when",
	"Fortran": anyCase("call case contains cycle do else end exit function if module return select subroutine then " +
		"while"),
	"Visual Basic": anyCase("and as case catch class dim do each else elseif end for function if in loop module new " +
		"next not or return select sub then to try while with"),
	"PowerShell": anyCase("break catch continue do else elseif finally for foreach function if in param return switch " +
		"throw try while"),
}

// anyCase adds each word in capitals, and with one.
func anyCase(list string) string {
	all := list + " " + strings.ToUpper(list)
	for word := range strings.FieldsSeq(list) {
		all += " " + strings.ToUpper(word[:1]) + word[1:]
	}
	return all
}
