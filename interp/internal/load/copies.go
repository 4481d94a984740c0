package load

import (
	"slices"

	"penta/interp/internal/saved"
	"penta/syntax/source"
)

// Copies holds the files that a step of a saved session read when it first ran.
type Copies struct {
	// Complete is set if an import without a copy is one that had run before.
	// Otherwise the session was written without copies, and imports come from the disk.
	Complete bool

	// files holds a copy for each time that a path was read, and roots counts those times that were no imports.
	files map[string][]*source.File
	roots map[string]int
}

// CopiesOf returns the files of a step.
func CopiesOf(step *saved.Step, complete bool) *Copies {
	c := &Copies{Complete: complete, files: map[string][]*source.File{}, roots: map[string]int{}}
	for _, f := range step.Files {
		c.files[f.Path] = append(c.files[f.Path], f.Source)
	}
	for _, path := range step.Roots {
		c.roots[path]++
	}
	return c
}

// takeRoot returns the copy of one of the step's roots.
func (c *Copies) takeRoot(path string) *Opened {
	c.roots[path]--
	return c.take(path)
}

// takeImport returns nil if the step did not run the import.
func (c *Copies) takeImport(path string) *Opened {
	if len(c.files[path]) <= c.roots[path] {
		return nil
	}
	return c.take(path)
}

func (c *Copies) take(path string) *Opened {
	copies := c.files[path]
	file := copies[0]
	if len(copies) > c.roots[path] { // else later roots need it too
		c.files[path] = slices.Delete(copies, 0, 1)
	}
	return &Opened{
		File:   File{Path: path},
		Source: &source.File{Name: file.Name, Language: file.Language, Text: file.Text},
	}
}
