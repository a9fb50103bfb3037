package cli

import "runtime/debug"

// release is set by a release build, with -ldflags "-X main.release=v1.2.3".
var release string

// programVersion is what --version prints and every run records.
func programVersion() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
