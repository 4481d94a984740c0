package history

import (
	"errors"
	"sync"
	"time"
)

const (
	// lockPatience is long enough for another shell to write an entry, and too short to be felt.
	lockPatience = 80 * time.Millisecond
	// retryPause is the time between attempts in the background.
	retryPause = 100 * time.Millisecond
)

// A queue writes lines to the file in order, and keeps those that find it locked.
type queue struct {
	mutex   sync.Mutex
	file    *logFile
	waiting []byte
	// retrying is set while an attempt in the background is due.
	retrying bool
}

func (q *queue) add(line []byte) error {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	patience := lockPatience
	if len(q.waiting) > 0 { // the holder has been waited for in vain
		patience = 0
	}
	q.waiting = append(q.waiting, line...)
	return q.write(patience)
}

func (q *queue) flush() error {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	return q.write(lockPatience)
}

func (q *queue) retry() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.retrying = false
	q.write(0) // the user has been warned, and a lasting failure meets the next entry too
}

// write empties the queue, unless the file is locked. Its caller holds the mutex.
func (q *queue) write(patience time.Duration) error {
	if len(q.waiting) == 0 {
		return nil
	}
	err := q.file.add(q.waiting, patience)
	if !errors.Is(err, ErrLocked) {
		q.waiting = nil
	} else if !q.retrying {
		q.retrying = true
		time.AfterFunc(retryPause, q.retry)
	}
	return err
}
