package files

import (
	"os"

	"golang.org/x/sys/windows"
)

// openBothEnds has nothing to do, because opening a pipe does not wait on Windows.
func openBothEnds(string) *os.File { return nil }

func hasOtherNames(file *os.File) bool {
	var info windows.ByHandleFileInformation
	err := windows.GetFileInformationByHandle(windows.Handle(file.Fd()), &info)
	return err != nil || info.NumberOfLinks > 1
}

// copyAttributes gives a file another's access list.
func copyAttributes(to, from *os.File) error {
	const (
		object = windows.SE_FILE_OBJECT
		what   = windows.DACL_SECURITY_INFORMATION
	)
	descriptor, err := windows.GetNamedSecurityInfo(from.Name(), object, what)
	if err != nil {
		return err
	}
	list, _, err := descriptor.DACL()
	if err != nil {
		return err
	}
	control, _, err := descriptor.Control()
	if err != nil {
		return err
	}
	parts := windows.SECURITY_INFORMATION(what)
	if control&windows.SE_DACL_PROTECTED != 0 { // it inherits nothing from its folder
		parts |= windows.PROTECTED_DACL_SECURITY_INFORMATION
	}
	return windows.SetNamedSecurityInfo(to.Name(), object, parts, nil, nil, list, nil)
}
