package saved

import (
	"crypto/rand"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// createUnnamed has the system delete the file later, since an open file cannot lose its name here.
func createUnnamed() (*os.File, error) {
	path := filepath.Join(os.TempDir(), "penta-"+rand.Text())
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL|windows.O_FILE_FLAG_DELETE_ON_CLOSE, 0o600)
}
