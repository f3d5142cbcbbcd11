"""The page of ``selector explore``, and the interactive chart that it shares with ``chart``.

Python works out and words every figure. The scripts in ``static/`` only lay them out.
"""
