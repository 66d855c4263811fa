"""The outline made ready for paper. Word and the PDF both set what is decided here."""
