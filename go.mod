module github.com/limbfft/limbfft

go 1.26.0

require (
	github.com/pbnjay/memory v0.0.0-20210728143218-7b4eea64cf58
	golang.org/x/sys v0.50.0
	golang.org/x/term v0.48.0
)
