"""The editor: a local server, and the page that it shows.

    files -> model -> analysis -> session -> page -> actions -> server

The files are the only truth. An edit is saved first, and all that the page shows follows from
what was saved.
"""
