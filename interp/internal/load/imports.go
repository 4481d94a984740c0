package load

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"penta/interp/internal/check"
	"penta/syntax/ast"
	"penta/syntax/diag"
	"penta/syntax/source"
	"penta/syntax/source/files"
)

// checkImport returns no result if the file has run before.
func (b *Batch) checkImport(stmt *ast.Import, from *source.File) (*check.Result, diag.List) {
	path := filepath.Clean(stmt.Path.Value)
	// An entry imports from the working folder, also when it comes from a saved session.
	isBesideFile := !filepath.IsAbs(path) && len(b.importers) > 0
	name := path
	if isBesideFile {
		path, name = beside(from.Name, path)
	}

	if copies := b.options.Copies; copies != nil && copies.Complete {
		// Which imports ran is settled by the saved session, whatever is on this disk.
		opened := copies.takeImport(path)
		if opened == nil {
			return nil, nil
		}
		return b.checkFile(opened, true)
	}

	absolute := Absolute(name)
	if cycle := b.cycleThrough(name, absolute); cycle != "" {
		return nil, diag.List{{Stage: diag.Checking, Span: stmt.Path.At, Message: diag.M("import-cycle", cycle)}}
	}
	if b.hasRun(absolute) {
		return nil, nil
	}
	opened, fault := b.read(File{Path: name}, stmt.Path.At, false)
	if fault != nil {
		return nil, diag.List{fault}
	}
	opened.Path = path
	return b.checkFile(opened, true)
}

// cycleThrough returns the chain of imports that leads from a file back to it, or "" if there is none.
func (b *Batch) cycleThrough(name, absolute string) string {
	start := slices.IndexFunc(b.importers, func(open importer) bool { return open.absolute == absolute })
	if start < 0 {
		return ""
	}
	var names []string
	for _, open := range b.importers[start:] {
		names = append(names, open.name)
	}
	return strings.Join(append(names, name), " → ")
}

func (b *Batch) hasRun(absolute string) bool {
	if reload := b.options.Reload; reload != nil {
		return reload.sources[absolute] != nil
	}
	return b.loader.sources[absolute] != nil
}

// beside returns the path that an import in a file asks for, and where it is to be found.
// They differ if the importer is a link, and only its target has such a neighbour.
func beside(importer, relative string) (asked, found string) {
	asked = filepath.Join(filepath.Dir(importer), relative)
	if exists(asked) {
		return asked, asked
	}
	target, err := filepath.EvalSymlinks(files.Find(importer))
	found = filepath.Join(filepath.Dir(target), relative)
	if err != nil || !exists(found) {
		return asked, asked
	}
	return asked, found
}

func exists(path string) bool {
	_, err := os.Stat(files.Find(path))
	return err == nil
}
