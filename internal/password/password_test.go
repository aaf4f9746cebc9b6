package password

import (
	"strings"
	"testing"
)

func TestOnlyItsOwnPasswordMatchesAHash(t *testing.T) {
	const composed, decomposed = "caf\u00e9 by the depot", "cafe\u0301 by the depot"
	hash, err := Hash(composed)
	if err != nil || !strings.HasPrefix(hash, "$argon2id$v=19$m=19456,t=2,p=1$") {
		t.Fatalf("hashed as %q (%v)", hash, err)
	}
	if again, _ := Hash(composed); again == hash {
		t.Error("two hashes have the same salt")
	}
	cheaper := cost{kibibytes: 64, passes: 1, lanes: 1}.hash(composed, []byte("an older salt"))
	if !Matches(composed, hash) || !Matches(decomposed, hash) || !Matches(composed, cheaper) {
		t.Error("the right password does not match")
	}
	if Matches("cafe by the depot", hash) || Matches("", "") || Matches(composed, "$argon2id$v=19$m=1,t=0,p=0$AA$AA") {
		t.Error("a wrong password or a broken hash matches")
	}
	for _, length := range []int{Shortest - 1, longest + 1} {
		if _, err := Hash(strings.Repeat("é", length)); err == nil {
			t.Errorf("%d characters were accepted", length)
		}
	}
}
