"""The plain statements of the Magyari and Heine-Stieltjes problems. They are what a shortcut is given."""
