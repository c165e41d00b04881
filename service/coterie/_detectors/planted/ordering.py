"""This module numbers the actors by their place in the graph, so that their ids do not matter.

The search visits actors in the order of their numbers, and breaks ties by it. If that were the
order of the ids, renaming the actors would change the result. So each actor gets a hash of what the
graph looks like around it, by colour refinement (the Weisfeiler-Leman test), and those are sorted.
Ids still decide between actors whose surroundings look the same.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from coterie._detectors.planted.network import Network
from coterie._detectors.planted.search import SMALL_GRAPH_LINKS
from coterie._graph.arrays import Indexes, offsets
from coterie._graph.kernels import kernel

_ROUNDS = 3
"""A hash covers the actors up to this many links away. In social graphs, those that are still alike
by then are nearly always interchangeable."""


def structural_order(network: Network) -> Indexes:
    """Return the nodes in an order that their links decide.

    Weights only break ties, so that a changed count moves few nodes in the order, if any. In a
    large network, those who share their lowest-hashed neighbour stand together. They mostly share
    a group too, so what the search looks up for one is in the processor's cache for the next.
    """
    by_links = np.zeros(network.size, np.uint64)
    unweighted = np.zeros(len(network.weights), np.uint32)
    for _ in range(_ROUNDS):
        by_links = _refined(network, by_links, unweighted)
    # In single precision, weights that differ only by rounding are equal.
    by_weights = _refined(network, by_links, network.weights.astype(np.float32).view(np.uint32))
    by_weights = _refined(network, by_weights, unweighted)
    is_large = network.link_count > SMALL_GRAPH_LINKS
    keys = [by_weights, by_links, *([_lowest_nearby(network, by_links)] if is_large else [])]
    return np.lexsort(keys).astype(np.int32)


def reordered(network: Network, order: Indexes) -> Network:
    """Return the network whose node i is `order[i]`, with each node's neighbours ascending."""
    result = Network(
        offsets(network.degrees[order]),
        np.empty_like(network.neighbours),
        np.empty_like(network.weights),
        *np.zeros((2, network.size)),
    )
    _fill_reordered(network, order, np.argsort(order).astype(np.int32), result)
    return result


@kernel
def _refined(
    network: Network, colours: NDArray[np.uint64], link_colours: NDArray[np.uint32]
) -> NDArray[np.uint64]:
    """Return each node's next colour: a hash of its own and of its neighbours', in any order."""
    refined = np.empty_like(colours)
    for p in range(len(colours)):
        total = colours[p]
        for at in range(network.starts[p], network.starts[p + 1]):
            total += _scrambled(colours[network.neighbours[at]] + link_colours[at])
        refined[p] = _scrambled(total)
    return refined


@kernel
def _lowest_nearby(network: Network, colours: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """Return, for each node, the lowest of its own colour and its neighbours'."""
    lowest = np.empty_like(colours)
    for p in range(len(colours)):
        colour = colours[p]
        for at in range(network.starts[p], network.starts[p + 1]):
            colour = min(colour, colours[network.neighbours[at]])
        lowest[p] = colour
    return lowest


@kernel
def _scrambled(value: np.uint64) -> np.uint64:
    """Mix the bits of a number, with the constants of the SplitMix64 generator."""
    value += np.uint64(0x9E3779B97F4A7C15)
    value = (value ^ (value >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    value = (value ^ (value >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return value ^ (value >> np.uint64(31))


@kernel
def _fill_reordered(network: Network, order: Indexes, places: Indexes, result: Network) -> None:
    """Append each node, in the new order, to the rows of its neighbours. That sorts the rows."""
    ends = result.starts.copy()
    for place in range(len(order)):
        for at in range(network.starts[order[place]], network.starts[order[place] + 1]):
            q = places[network.neighbours[at]]
            result.neighbours[ends[q]], result.weights[ends[q]] = place, network.weights[at]
            result.strengths[q] += network.weights[at]
            ends[q] += 1
