"""A run as a Dask graph: one task for each chunk of the DEM, which gets the chunk with its halo."""

import bisect
import itertools
import operator
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import dask.array as da
import numpy as np
from dask.base import tokenize
from dask.highlevelgraph import HighLevelGraph
from dask.task_spec import List, Task, TaskRef
from numpy.typing import NDArray

from sunslope import _native
from sunslope._cells import Bounds, Cells, Encoding, Layer
from sunslope._work import Run, Work


def lazy_maps(run: Run, bands: Mapping[str, int]) -> dict[str, da.Array]:
    """An array for each output, given its number of bands, in the DEM's chunks."""
    # Dask already runs a task on each core.
    work = replace(run.work, keywords={"threads": 1, **run.work.keywords})
    _native.check_terrain(work.keywords)
    dem = _Source(run.dem.elevations)
    layers = {name: _Source(layer, dem.array.chunks) for name, layer in run.layers.items()}
    sources = [dem, *layers.values()]
    token = tokenize(work, dict(bands), list(layers), [(each.array.name, each.encoding) for each in sources])
    name, graph = f"sunslope-{token}", dict[Any, Task]()

    station = None
    if core := work.station_core:
        station = dem.window(run.dem.grid.with_halo(core), (f"sunslope-station-{token}",), graph)
    spans = [list(itertools.pairwise(edges)) for edges in dem.edges]
    places = list(itertools.product(range(len(spans[0])), range(len(spans[1]))))
    for i, j in places:
        core, key = (spans[0][i], spans[1][j]), (f"sunslope-cut-{token}", i, j)
        metres = dem.window(run.dem.grid.with_halo(core), (*key, "dem"), graph)
        on_core: dict[str, Any] = {layer: source.window(core, (*key, layer), graph) for layer, source in layers.items()}
        graph[name, i, j] = Task((name, i, j), compute_chunk, work, list(bands), core, metres, station, **on_core)
    shared = HighLevelGraph.from_collections(name, graph, [source.array for source in sources])

    def output(index: int, quantity: str) -> da.Array:
        own = f"sunslope-{quantity}-{token}"
        picks: dict[Any, Task] = {
            (own, 0, i, j): Task((own, 0, i, j), operator.getitem, TaskRef((name, i, j)), index) for i, j in places
        }
        whole = HighLevelGraph({**shared.layers, own: picks}, {**shared.dependencies, own: {name}})
        return da.Array(whole, own, ((bands[quantity],), *dem.array.chunks), meta=np.empty((0, 0, 0), np.float32))

    return {quantity: output(index, quantity) for index, quantity in enumerate(bands)}


def compute_chunk(
    work: Work, outputs: Sequence[str], core: Bounds, metres: Cells, around_station: Cells | None, **layers: Cells
) -> list[Cells]:
    light = None if "horizon" in outputs else work.light(around_station)[0]
    return work.terrain(core, metres, layers).maps(light, outputs, work.keywords)


class _Source:
    """A layer as a Dask array that is whole along its bands."""

    def __init__(self, layer: Layer, chunks: tuple[Any, ...] | None = None) -> None:
        bands = (-1,) * (layer.stored.ndim - 2)
        if isinstance(layer.stored, da.Array):
            self.array = layer.stored.rechunk((*bands, *layer.stored.chunks[-2:]))
        else:
            self.array = da.from_array(layer.stored, chunks=(*bands, *(chunks or ())))
        if 0 in self.array.chunks[-2] + self.array.chunks[-1]:
            self.array = self.array.rechunk(tuple(tuple(filter(None, sizes)) for sizes in self.array.chunks))
        self.encoding = layer.encoding
        self.edges = [[0, *itertools.accumulate(sizes)] for sizes in self.array.chunks[-2:]]

    def window(self, bounds: Bounds, key: tuple[Any, ...], graph: dict[Any, Task]) -> Task:
        """The decoded cells within `bounds`, from however many chunks they lie in.

        Each piece is cut by a task of its own in `graph`, so that only the piece travels between workers.
        """
        rows, columns = (_overlaps(edges, span) for edges, span in zip(self.edges, bounds, strict=True))

        def piece(i: int, j: int) -> TaskRef:
            chunk = TaskRef((self.array.name, *(0,) * (self.array.ndim - 2), i, j))
            graph[(*key, i, j)] = Task((*key, i, j), _cut, chunk, rows[i], columns[j])
            return TaskRef((*key, i, j))

        return Task(None, _join, self.encoding, List(*(List(*(piece(i, j) for j in columns)) for i in rows)))


def _overlaps(edges: Sequence[int], span: tuple[int, int]) -> dict[int, slice]:
    """The chunks along one axis that `span` touches, with the part of each."""
    start, stop = span
    touched = range(bisect.bisect_right(edges, start) - 1, bisect.bisect_left(edges, stop))
    return {i: slice(max(start - edges[i], 0), min(stop, edges[i + 1]) - edges[i]) for i in touched}


def _cut(chunk: NDArray[Any], rows: slice, columns: slice) -> NDArray[Any]:
    piece = chunk[..., rows, columns]
    # A view of a strip would keep the whole chunk in memory.
    return piece if piece.shape == chunk.shape else piece.copy()


def _join(encoding: Encoding, pieces: list[list[NDArray[Any]]]) -> Cells:
    if len(pieces) == len(pieces[0]) == 1:
        return encoding.decode(pieces[0][0])
    # `np.block` drops masks.
    unmasked = [[Encoding().decode(piece) for piece in row] for row in pieces]
    return encoding.decode(np.block(unmasked))
