package cli

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestServePrintsTheAddressThatOpensTheApp(t *testing.T) {
	database := filepath.Join(t.TempDir(), "new.db")
	args := []string{"serve", "--db", database, "--listen", "127.0.0.1:0"}
	if err := Run(t.Context(), "", append(args, "--read-only"), io.Discard, io.Discard); err == nil {
		t.Error("a file that does not exist was opened for reading")
	}
	ctx, stop := context.WithCancel(t.Context())
	printed, stdout := io.Pipe()
	ended := make(chan error)
	go func() {
		err := Run(ctx, "", args, stdout, io.Discard)
		_ = stdout.CloseWithError(err)
		ended <- err
	}()
	address, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	address = strings.TrimSpace(address)
	bare, _, _ := strings.Cut(address, "?")
	for url, want := range map[string]int{address: http.StatusOK, bare: http.StatusUnauthorized} {
		response, err := http.Get(url)
		if err != nil {
			t.Fatal(err)
		}
		if _ = response.Body.Close(); response.StatusCode != want {
			t.Errorf("%s gave %d, want %d", url, response.StatusCode, want)
		}
	}
	stop()
	if err := <-ended; err != nil {
		t.Error(err)
	}
	if _, err := os.Stat(database); err == nil {
		t.Error("looking at the app made a database")
	}
}
