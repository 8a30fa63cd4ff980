"""Overlap and contact, measured on triangle meshes by manifold3d, not by the kernel that built the solids."""

import re
from itertools import combinations

import numpy as np
from build123d import Solid, import_step
from manifold3d import Error, Manifold, Mesh64
from OCP.TopLoc import TopLoc_Location
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from detmash.parts.mesh import matrix, tessellate

DEFLECTION = 0.01


def manifold(shape, deflection=DEFLECTION):
    mesh = tessellate(shape, deflection, 0.3)
    pairs = KDTree(mesh.points).query_pairs(1e-3, output_type="ndarray")
    graph = coo_array((np.ones(len(pairs)), pairs.T), shape=(len(mesh.points),) * 2)
    _, first, labels = np.unique(connected_components(graph, directed=False)[1], return_index=True, return_inverse=True)
    triangles = labels[mesh.triangles]
    triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
    result = Manifold(
        Mesh64(np.ascontiguousarray(mesh.points[first]), np.ascontiguousarray(triangles, dtype=np.uint64))
    )
    assert result.status() == Error.NoError and result.volume() > 0
    return result


def placed(product, deflection=DEFLECTION):
    """Each solid of an assembly where it stands, with its name."""
    meshes = {part: manifold(part.installed, deflection) for part in product.components()}
    return [(leaf.component.name, meshes[leaf.component].transform(matrix(leaf.location))) for leaf in product.leaves()]


def penetration(one, other):
    """The mean thickness of the thickest piece that two solids share. Facets alone give under the deflection."""
    pieces = [piece for piece in (one ^ other).decompose() if piece.volume() > 1e-3]
    return max((2 * piece.volume() / piece.surface_area() for piece in pieces), default=0)


def neighbours(solids, reach):
    boxes = [np.array(solid.bounding_box()) for _, solid in solids]
    for one, other in combinations(range(len(solids)), 2):
        if (boxes[one][:3] < boxes[other][3:] + reach).all() and (boxes[other][:3] < boxes[one][3:] + reach).all():
            yield one, other


def overlaps(solids, limit=DEFLECTION):
    depths = (
        (solids[one][0], solids[other][0], penetration(solids[one][1], solids[other][1]))
        for one, other in neighbours(solids, 0)
    )
    return [entry for entry in depths if entry[2] > limit]


def floating(solids, reach=0.12):
    """The solids that no chain of contacts joins to the first one."""
    joined, pending = {0}, list(neighbours(solids, reach))
    while crossing := [pair for pair in pending if (pair[0] in joined) != (pair[1] in joined)]:
        for one, other in crossing:
            pending.remove((one, other))
            if not {one, other} <= joined and solids[one][1].min_gap(solids[other][1], reach) < reach:
                joined |= {one, other}
    return [name for index, (name, _) in enumerate(solids) if index not in joined]


def read_step(content, folder):
    path = folder / "read-back.step"
    path.write_bytes(content)
    return import_step(path)


def step_products(content):
    """The id and the name of each PRODUCT, read from the file's text."""

    def decoded(text):
        return re.sub(r"\\X2\\(\w+)\\X0\\", lambda run: bytes.fromhex(run[1]).decode("utf-16-be"), text)

    found = re.findall(r"= PRODUCT\(\s*'((?:[^']|'')*)',\s*'((?:[^']|'')*)'", content.decode("ascii"))
    return [(decoded(identifier), decoded(name)) for identifier, name in found]


def solids_of(assembly, deflection):
    """Each solid of a shape that was read from a file, where it stands. Instances share one mesh."""
    meshes, found = {}, []
    for solid in assembly.solids():
        home = solid.wrapped.Located(TopLoc_Location())
        if hash(home) not in meshes:
            assert Solid(home).is_valid
            meshes[hash(home)] = manifold(Solid(home), deflection)
        found.append((f"solid {len(found)} at {solid.position}", meshes[hash(home)].transform(matrix(solid.location))))
    return found
