package text

import "fmt"

// FormatSize writes a number of bytes in the largest unit that keeps it exact.
func FormatSize(size int64) string {
	units := []string{"bytes", "KiB", "MiB", "GiB"}
	for len(units) > 1 && size%1024 == 0 {
		size, units = size/1024, units[1:]
	}
	return fmt.Sprintf("%d %s", size, units[0])
}
