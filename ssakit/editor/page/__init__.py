"""The page, written as HTML. Its script only sends what the user does, and shows the reply."""
