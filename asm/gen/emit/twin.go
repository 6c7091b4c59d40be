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
	name     string     // without the suffix Generic
	receiver *parameter // nil for a plain function
	params   []parameter
	results  string                  // the type of its one result, or empty
	cases    map[Width][]alternative // what each tier tries, in order
}

// A parameter has a name and a type, as Go source.
type parameter struct{ name, typ string }

// An alternative is a Go expression that stands in for a twin when a condition on the
// arguments holds. An empty condition always holds.
type alternative struct{ condition, expression string }

var twins []*twin // of the package being written

// readTwins returns the twins that are declared in file, or nil if there is no such file.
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
		t := &twin{
			name:   strings.TrimSuffix(f.Name.Name, "Generic"),
			params: parameters(f.Type.Params),
			cases:  map[Width][]alternative{},
		}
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
			all = append(all, parameter{name: name.Name, typ: types.ExprString(field.Type)})
		}
	}
	return all
}

// findTwin returns the twin nameGeneric, and stops the program if there is none.
func findTwin(name string) *twin {
	i := slices.IndexFunc(twins, func(t *twin) bool { return t.name == name })
	if i < 0 {
		log.Fatalf("the kernel %s has no twin %[1]sGeneric", name)
	}
	return twins[i]
}

// assemblyParams returns the parameters of t's assembly: any receiver, and then the others.
func (t *twin) assemblyParams() []parameter {
	if t.receiver == nil {
		return t.params
	}
	return slices.Concat([]parameter{*t.receiver}, t.params)
}

// declare returns params as a declaration has them: "(x []uint64, n int)".
func declare(params []parameter) string {
	return list(params, func(p parameter) string { return p.name + " " + p.typ })
}

// passOn returns params as the arguments of a call: "(x, n)".
func passOn(params []parameter) string {
	return list(params, func(p parameter) string { return p.name })
}

// list returns the text of each of params, with commas between them and in parentheses.
func list(params []parameter, text func(parameter) string) string {
	var parts []string
	for _, p := range params {
		parts = append(parts, text(p))
	}
	return "(" + strings.Join(parts, ", ") + ")"
}
