"""The command line. Modules here import the rest of magyari inside functions, so that --help is quick."""
