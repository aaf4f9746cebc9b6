package web

// A Dialog is a page that asks one thing: a name, or whether something is really to be deleted.
// It posts to its own address.
type Dialog struct {
	Title string
	// Text says what will happen, a paragraph an entry.
	Text []string
	// Form holds the fields, if there are any.
	Form   *Form
	Submit string
	// Danger marks an action that cannot be undone.
	Danger bool
	// Back is where "Cancel" leads.
	Back string
}
