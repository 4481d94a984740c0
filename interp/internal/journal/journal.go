// Package journal makes changes to a session reversible.
//
// Whoever changes something that existed before the current transaction first
// records a swap: a function that exchanges the saved state with the present
// one. Running the swaps backwards takes the changes back, and running them
// forwards again restores them, which is how the scopes of a failed entry can
// be read after it has been rolled back.
//
// Every transaction has a new epoch. An object notes the epoch in which it was
// made or last saved, so that it is saved once and a new object never.
package journal

import "slices"

// A Journal is the log of the open transactions.
type Journal struct {
	// Epoch numbers the transaction that is at work.
	Epoch  uint32
	newest uint32 // the highest epoch so far
	swaps  Changes
}

// Changes are the swaps of one transaction, oldest first.
type Changes []func()

// A Mark is the start of a transaction. Transactions nest.
type Mark int

// Begin starts a transaction.
func (j *Journal) Begin() Mark {
	j.newest++
	j.Epoch = j.newest
	return Mark(len(j.swaps))
}

// Record notes a swap, without running it.
func (j *Journal) Record(swap func()) { j.swaps = append(j.swaps, swap) }

// Take removes and returns the changes made since the mark.
func (j *Journal) Take(mark Mark) Changes {
	changes := slices.Clone(j.swaps[mark:])
	clear(j.swaps[mark:])
	j.swaps = j.swaps[:mark]
	return changes
}

// Rollback takes back the changes made since the mark, and returns them.
func (j *Journal) Rollback(mark Mark) Changes {
	changes := j.Take(mark)
	changes.Undo()
	return changes
}

// Undo takes the changes back.
func (c Changes) Undo() {
	for _, swap := range slices.Backward(c) {
		swap()
	}
}

// Redo makes undone changes again. Nothing else may have changed in between.
func (c Changes) Redo() {
	for _, swap := range c {
		swap()
	}
}

// Save records the present value of a place.
func Save[T any](j *Journal, place *T) {
	other := *place
	j.Record(func() { *place, other = other, *place })
}

// Set changes a place reversibly.
func Set[T any](j *Journal, place *T, v T) {
	Save(j, place)
	*place = v
}

// Put changes one key of a map reversibly. A nil v deletes the key.
func Put[K comparable, V any](j *Journal, m map[K]*V, key K, v *V) {
	swap := func() {
		other := m[key]
		if v == nil {
			delete(m, key)
		} else {
			m[key] = v
		}
		v = other
	}
	swap()
	j.Record(swap)
}

// Mark returns the present end of the journal, without starting a transaction.
func (j *Journal) Mark() Mark { return Mark(len(j.swaps)) }
