// Package password hashes passwords with argon2id, in the PHC string format.
package password

import (
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// The length of a password, in characters.
const (
	Shortest = 12
	longest  = 256
)

const (
	costFormat = "$argon2id$v=19$m=%d,t=%d,p=%d"
	saltBytes  = 16
	keyBytes   = 32
)

type cost struct {
	kibibytes, passes uint32
	lanes             uint8
}

// usual is OWASP's recommendation. A hash names its own cost, so this may rise.
var usual = cost{kibibytes: 19 << 10, passes: 2, lanes: 1}

// hashing keeps a flood of logins from taking all memory.
var hashing = make(chan struct{}, 2)

func (c cost) hash(password string, salt []byte) string {
	hashing <- struct{}{}
	defer func() { <-hashing }()
	// Keyboards differ in how they compose an accented letter.
	key := argon2.IDKey([]byte(norm.NFC.String(password)), salt, c.passes, c.kibibytes, c.lanes, keyBytes)
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf(costFormat+"$%s$%s", c.kibibytes, c.passes, c.lanes, encode(salt), encode(key))
}

// Hash returns what is stored of a new password, or document.Faults if it is too short or too long.
func Hash(password string) (string, error) {
	if length := utf8.RuneCountInString(password); length < Shortest || length > longest {
		return "", document.Refuse("password", "give %d to %d characters: a few unrelated words will do", Shortest, longest)
	}
	salt := make([]byte, saltBytes)
	rand.Read(salt)
	return usual.hash(password, salt), nil
}

// Matches reports whether a password is the one that was hashed. With no hash it takes as long
// to say no, so that the time does not tell who has an account.
func Matches(password, hash string) bool {
	c, salt := parse(hash)
	return subtle.ConstantTimeCompare([]byte(c.hash(password, salt)), []byte(hash)) == 1
}

// parse gives the usual cost for anything that is not a hash.
func parse(hash string) (c cost, salt []byte) {
	var rest string
	_, err := fmt.Sscanf(hash, costFormat+"$%s", &c.kibibytes, &c.passes, &c.lanes, &rest)
	encoded, _, _ := strings.Cut(rest, "$")
	salt, saltErr := base64.RawStdEncoding.DecodeString(encoded)
	if err != nil || saltErr != nil || c.passes == 0 || c.lanes == 0 {
		return usual, make([]byte, saltBytes)
	}
	return c, salt
}
