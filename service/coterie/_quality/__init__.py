"""Scores for communities and memberships. They read links only, never counts or directions."""
