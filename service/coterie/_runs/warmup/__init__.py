"""Getting a process ready in the background, so that its first runs are as quick as later ones.

`thread` does these in turn. None of them changes anything in Neo4j, and no run depends on them.

    kernels     Loads the detectors' kernels by a `rehearsal`, or first has the `compiler` make them
    preloading  Puts the graphs and results of the detections in use into the cache
    plans       Has Neo4j plan the statements of an update
"""
