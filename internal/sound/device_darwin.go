package sound

// findDevice has nothing to add on macOS, where oto reports a missing device.
func findDevice() error { return nil }
