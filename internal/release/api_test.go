package release

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/refrain-lsp/refrain/"

func isInternal(path string) bool {
	return strings.HasPrefix(path, module) && strings.Contains(path, "/internal/")
}

func publicPackages(t *testing.T) (packages []*types.Package) {
	list := exec.Command("go", "list", "-deps", "-export", "-f", "{{.ImportPath}} {{.Name}} {{.Export}}", module+"...")
	out, err := list.Output()
	must(t, err)
	var public []string
	compiled := map[string]string{}
	for line := range strings.Lines(string(out)) {
		cells := strings.SplitN(strings.TrimRight(line, "\r\n"), " ", 3)
		path, name := cells[0], cells[1]
		compiled[path] = cells[2]
		if strings.HasPrefix(path, module) && !isInternal(path) && name != "main" {
			public = append(public, path)
		}
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) }
	packageReader := importer.ForCompiler(token.NewFileSet(), "gc", open)
	for _, path := range public {
		p, err := packageReader.Import(path)
		must(t, err)
		packages = append(packages, p)
	}
	return packages
}

// An api spells types as a user of the module would. So a type goes by its public
// name, and it makes no difference which internal package declares it.
type api struct {
	facts
	names map[*types.TypeName]string
}

func TestGoAPI(t *testing.T) {
	dependOnSource(t)
	a := api{facts: facts{}, names: map[*types.TypeName]string{}}
	var exported []types.Object
	for _, p := range publicPackages(t) {
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				exported = append(exported, p.Scope().Lookup(name))
			}
		}
	}
	for _, o := range exported {
		if named, ok := types.Unalias(o.Type()).(*types.Named); ok && isTypeName(o) && !hasPublicName(named.Obj()) {
			a.names[named.Obj()] = nameOf(o)
		}
	}
	for _, o := range exported {
		switch o := o.(type) {
		case *types.Const:
			a.add("%s: const %s = %s", nameOf(o), a.spell(o.Type()), o.Val().ExactString())
		case *types.Var:
			a.add("%s: var %s", nameOf(o), a.spell(o.Type()))
		case *types.Func:
			a.add("%s: %s", nameOf(o), a.spell(o.Type()))
		case *types.TypeName:
			a.addType(nameOf(o), types.Unalias(o.Type()))
		}
	}
	hold(t, "go", a.facts)
}

func isTypeName(o types.Object) bool {
	_, ok := o.(*types.TypeName)
	return ok
}

func hasPublicName(o types.Object) bool {
	return o.Pkg() == nil || o.Exported() && !isInternal(o.Pkg().Path())
}

func nameOf(o types.Object) string {
	if o.Pkg() == nil {
		return o.Name()
	}
	return strings.TrimPrefix(o.Pkg().Path(), module) + "." + o.Name()
}

func (a api) addType(name string, t types.Type) {
	if fields, ok := t.Underlying().(*types.Struct); ok {
		a.add("%s: struct", name)
		for field := range fields.Fields() {
			if field.Exported() {
				a.add("%s.%s: field %s", name, field.Name(), a.spell(field.Type()))
			}
		}
	} else {
		a.add("%s: type %s", name, a.spell(t.Underlying()))
	}
	if types.Comparable(t) {
		a.add("%s: comparable", name)
	}
	for receiver, t := range map[string]types.Type{"value": t, "pointer": types.NewPointer(t)} {
		for method := range types.NewMethodSet(t).Methods() {
			if method.Obj().Exported() {
				a.add("%s.%s: on a %s, %s", name, method.Obj().Name(), receiver, a.spell(method.Type()))
			}
		}
	}
}

// spell leaves out the names of parameters.
func (a api) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // rune is int32
	case *types.Named:
		return a.spellNamed(t)
	case *types.Pointer:
		return "*" + a.spell(t.Elem())
	case *types.Slice:
		return "[]" + a.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), a.spell(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", a.spell(t.Key()), a.spell(t.Elem()))
	case *types.TypeParam:
		return fmt.Sprintf("T%d(%s)", t.Index(), t.Constraint())
	case *types.Signature:
		params := a.spellTuple(t.Params())
		if t.Variadic() {
			params += "..."
		}
		return fmt.Sprintf("func(%s) (%s)", params, a.spellTuple(t.Results()))
	case *types.Interface: // one more method would break those who implement it
		var methods []string
		for method := range t.Methods() {
			methods = append(methods, method.Name()+" "+a.spell(method.Type()))
		}
		slices.Sort(methods)
		return "interface{" + strings.Join(methods, "; ") + "}"
	default:
		return t.String()
	}
}

func (a api) spellNamed(t *types.Named) string {
	name, ok := a.names[t.Obj()]
	if !ok {
		name = nameOf(t.Obj())
	}
	if !ok && !hasPublicName(t.Obj()) {
		// Users reach its fields and methods, though they cannot name it. Its own name stands in.
		name = "hidden." + t.Obj().Name()
		a.names[t.Obj()] = name
		a.addType(name, t)
	}
	for argument := range t.TypeArgs().Types() {
		name += "[" + a.spell(argument) + "]"
	}
	return name
}

func (a api) spellTuple(tuple *types.Tuple) string {
	var spelled []string
	for v := range tuple.Variables() {
		spelled = append(spelled, a.spell(v.Type()))
	}
	return strings.Join(spelled, ", ")
}
