package main

import (
	"io"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// asCommand moves the test to a new folder, and puts the test's own program on the PATH as limbfft.
func asCommand(t *testing.T) {
	self, err := os.Executable()
	if err != nil || exec.Command(self, "-test.list", "^$").Run() != nil {
		t.Skip("it needs to start itself")
	}
	folder := t.TempDir()
	if err := os.Symlink(self, filepath.Join(folder, "limbfft")); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder+":"+os.Getenv("PATH"))
	t.Setenv("LIMBFFT_TEST_CHILD", "main")
	inFolder(t)
}

func expectFile(t *testing.T, name, want string) {
	t.Helper()
	if text, err := os.ReadFile(name); string(text) != want {
		t.Errorf("%s has %q and the error %v, want %q", name, text, err, want)
	}
	if drafts, _ := filepath.Glob(".limbfft-*"); drafts != nil {
		t.Errorf("%v is left behind", drafts)
	}
}

func TestDescriptorsAreWrittenThrough(t *testing.T) {
	asCommand(t)
	for script, want := range map[string]string{
		"limbfft mul 2 3 -o /dev/stderr 2>>log":                        "old\n6\n",
		"limbfft mul 2 3 -o /proc/self/fd/1 >>log":                     "old\n6\n",
		"limbfft mul 2 3 -o /proc/thread-self/fd/1 >>log":              "old\n6\n",
		"limbfft mul 2 3 -o /dev/../dev//fd/7 7>>log":                  "old\n6\n",
		"ln -s /dev/stdout out; limbfft mul 2 3 -o out >>log":          "old\n6\n",
		"ln -s /dev/fd all; limbfft mul 2 3 -o all/1 >>log":            "old\n6\n",
		"exec 5>>log; limbfft mul 2 3 -o /proc/$$/fd/5; echo last >&5": "old\n6\nlast\n",
		"exec >log; echo a; limbfft mul 2 3 -o /dev/stdout; echo b":    "a\n6\nb\n",
		"! limbfft mul 2 3 -o /dev/stdin <log":                         "old\n",
		"! limbfft mul 2 3 -o /dev/fd/3 2>log":                         "limbfft: cannot write /dev/fd/3: descriptor 3 is not open\n",
	} {
		if out, err := exec.Command("sh", "-c", "echo old >log; "+script).CombinedOutput(); err != nil {
			t.Errorf("%s: %v, %s", script, err, out)
		}
		expectFile(t, "log", want)
	}
}

func TestReplacingKeepsOwnerGroupAndMode(t *testing.T) {
	inFolder(t)
	owner, group := os.Getuid(), os.Getgid()
	if owner == 0 {
		owner, group = 1234, 5678
	}
	const mode = 0o764 | fs.ModeSetgid
	if os.Chown("f", owner, group) != nil || os.Chmod("f", mode) != nil || os.Link("f", "other") != nil {
		t.Skip("the file system has no owners, or no hard links")
	}
	limbfft(t, "mul 2 3 -o f")
	expectFile(t, "f", "6\n")
	expectFile(t, "other", "1\n1\n")

	info, _ := os.Stat("f")
	status := info.Sys().(*syscall.Stat_t)
	if int(status.Uid) != owner || int(status.Gid) != group || info.Mode() != mode {
		t.Errorf("got the owner %d, the group %d and the mode %v", status.Uid, status.Gid, info.Mode())
	}
}

// This is how a file is replaced if its owner cannot be given a new one.
func TestCopyOverTarget(t *testing.T) {
	inFolder(t)
	for _, text := range []string{"longer than it was\n", "short\n"} {
		d, err := newDraft("f", nil)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := d.file.WriteString(text); err != nil {
			t.Fatal(err)
		}
		if err := d.copyOverTarget(); err != nil {
			t.Error(err)
		}
		d.discard()
		expectFile(t, "f", text)
	}
}

// startReading runs a script whose command reads standard input, and returns once it is doing so.
func startReading(t *testing.T, script string) (*exec.Cmd, io.Closer) {
	child := exec.Command("sh", "-c", "ulimit -c 0; "+script)
	input, err := child.StdinPipe()
	if err != nil || child.Start() != nil {
		t.Fatal("cannot start", script)
	}
	const pastPipeBuffer = 1 << 17
	if _, err := io.WriteString(input, "3 "+strings.Repeat(" ", pastPipeBuffer)); err != nil {
		t.Fatal(err)
	}
	return child, input
}

func expectDeath(t *testing.T, child *exec.Cmd, s syscall.Signal) {
	t.Helper()
	giveUp := time.AfterFunc(time.Minute, func() { _ = child.Process.Kill() })
	defer giveUp.Stop()
	err := child.Wait()
	if child.ProcessState.Sys().(syscall.WaitStatus).Signal() != s {
		t.Errorf("got %v, want death by the signal %q", err, s)
	}
}

func TestSignalsLeaveNothing(t *testing.T) {
	asCommand(t)
	defer unignoreSignals()()
	for _, way := range []string{"main", "named draft"} {
		t.Setenv("LIMBFFT_TEST_CHILD", way)
		for _, s := range endingSignals {
			child, _ := startReading(t, "exec limbfft mul - -o two")
			if err := child.Process.Signal(s); err != nil {
				t.Fatal(err)
			}
			expectDeath(t, child, s.(syscall.Signal))
			expectFile(t, "two", "2\n")
		}
	}
}

func TestClosedPipeLeavesNothing(t *testing.T) {
	asCommand(t)
	t.Setenv("LIMBFFT_TEST_CHILD", "named draft")
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer writer.Close()
	reader.Close()
	for _, line := range []string{"mul f", "mul -e 3x2+1 missing -o two"} {
		child := exec.Command("limbfft", strings.Fields(line)...)
		child.Stdout, child.Stderr = writer, writer
		if err := child.Start(); err != nil {
			t.Fatal(err)
		}
		expectDeath(t, child, syscall.SIGPIPE)
		expectFile(t, "two", "2\n")
	}
}

func TestIgnoredSignalsStayIgnored(t *testing.T) {
	asCommand(t)
	child, input := startReading(t, "trap '' HUP INT; exec limbfft mul - 2 -o two")
	for _, s := range []os.Signal{syscall.SIGHUP, syscall.SIGINT} {
		if err := child.Process.Signal(s); err != nil {
			t.Fatal(err)
		}
	}
	input.Close()
	if err := child.Wait(); err != nil {
		t.Error(err)
	}
	expectFile(t, "two", "6\n")
}

func TestSignalEndsWaitForFIFO(t *testing.T) {
	asCommand(t)
	if err := syscall.Mkfifo("fifo", 0o600); err != nil {
		t.Skip(err)
	}
	for _, line := range []string{"mul f -o fifo", "mul fifo"} {
		child := exec.Command("limbfft", strings.Fields(line)...)
		if err := child.Start(); err != nil {
			t.Fatal(err)
		}
		time.Sleep(200 * time.Millisecond) // an earlier signal would end it as well
		if err := child.Process.Signal(syscall.SIGTERM); err != nil {
			t.Fatal(err)
		}
		expectDeath(t, child, syscall.SIGTERM)
	}
}

// unignoreSignals lets children start with no signal ignored, even if the tests run under nohup.
func unignoreSignals() (restore func()) {
	caught := make(chan os.Signal, 1)
	signal.Notify(caught, syscall.SIGHUP, syscall.SIGINT)
	return func() { signal.Stop(caught) }
}
