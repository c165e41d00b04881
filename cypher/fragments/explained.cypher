// Has a statement planned, and does not run it. The parameters are the statement's.
EXPLAIN <statement>
