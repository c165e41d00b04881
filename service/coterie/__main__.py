"""`python -m coterie`."""

from coterie._cli import main

main()
