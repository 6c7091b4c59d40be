package emit

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"log"
	"slices"
	"strings"
)

// A twin is the Go function nameGeneric, which defines the kernel name. The assembly
// has its signature, with a receiver as the first parameter.
type twin struct {
	name     string
	receiver *parameter
	params   []parameter
	results  string
	cases    map[Width][]alternative
}

type parameter struct{ name, typ string }

// An alternative is a Go expression that stands in for a twin, if a condition on the
// arguments holds or is empty.
type alternative struct{ condition, expression string }

var twins []*twin // of the package being written

func readTwins(file string) (all []*twin) {
	source, err := parser.ParseFile(token.NewFileSet(), file, nil, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	check(err)
	for _, declaration := range source.Decls {
		f, ok := declaration.(*ast.FuncDecl)
		if !ok || !strings.HasSuffix(f.Name.Name, "Generic") {
			continue
		}
		t := &twin{name: strings.TrimSuffix(f.Name.Name, "Generic"), params: parameters(f.Type.Params), cases: map[Width][]alternative{}}
		if f.Recv != nil {
			t.receiver = &parameters(f.Recv)[0]
		}
		if f.Type.Results != nil {
			t.results = types.ExprString(f.Type.Results.List[0].Type)
		}
		all = append(all, t)
	}
	return all
}

func parameters(list *ast.FieldList) (all []parameter) {
	for _, field := range list.List {
		for _, name := range field.Names {
			all = append(all, parameter{name.Name, types.ExprString(field.Type)})
		}
	}
	return all
}

func findTwin(name string) *twin {
	i := slices.IndexFunc(twins, func(t *twin) bool { return t.name == name })
	if i < 0 {
		log.Fatalf("the kernel %s has no twin %[1]sGeneric", name)
	}
	return twins[i]
}

func (t *twin) assemblyParams() []parameter {
	if t.receiver == nil {
		return t.params
	}
	return slices.Concat([]parameter{*t.receiver}, t.params)
}

// declare returns the parameters as a declaration has them, and passOn as a call does.
func declare(params []parameter) string {
	return list(params, func(p parameter) string { return p.name + " " + p.typ })
}

func passOn(params []parameter) string {
	return list(params, func(p parameter) string { return p.name })
}

func list(params []parameter, text func(parameter) string) string {
	var parts []string
	for _, p := range params {
		parts = append(parts, text(p))
	}
	return "(" + strings.Join(parts, ", ") + ")"
}
