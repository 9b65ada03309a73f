package echo

func (p prose) deliberate(i, j, length int) bool { return false }
