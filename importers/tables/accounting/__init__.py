"""The account of a file: all that reading did not take is known to be a remark, or is a doubt.

``ledger`` is what is left over. It is found by subtraction, so a new way of skipping something
needs no new check. It is judged once all the files are joined, against what the project holds.
"""
