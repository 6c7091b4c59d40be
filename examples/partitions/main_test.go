package main

import "testing"

func TestPublishedValues(t *testing.T) {
	values, err := partitions(10_000)
	if err != nil {
		t.Fatal(err)
	}
	for k, want := range map[int]string{
		0: "1", 5: "7", 100: "190569292", 200: "3972999029388", 1000: "24061467864032622473692149727991",
		10_000: "36167251325636293988820471890953695495016030339315650422081868605887952568754066420592310556052906916435144",
	} {
		if got := values[k].String(); got != want {
			t.Errorf("p(%d) = %s, want %s", k, got, want)
		}
	}
}
