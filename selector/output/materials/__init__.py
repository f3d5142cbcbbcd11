"""Material tables, and how users' files were understood."""
