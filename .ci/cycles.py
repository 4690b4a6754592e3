"""Fails if modules import each other in a circle, in any crate, example or the Python package.

A Rust module counts with all of its submodules, and an import is followed through re-exports to the module that defines
the item. A module and its own submodules may use each other, since a parent holds what its children share.
"""

import ast
import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

Name = tuple[str, ...]
Graph = dict[str, set[str]]
CRATES = Path(__file__).parents[1] / "crates"


def expand(tree: str) -> Iterator[Name]:
    """The paths in a `use` tree such as `crate::{a::B, c}`."""
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        members = [group[1] + member.strip() for member in group[2].split(",") if member.strip()]
        tree = tree[: group.start()] + ",".join(members) + tree[group.end() :]
    for path in tree.split(","):
        yield tuple(part for part in path.split(" as ")[0].strip().split("::") if part != "self")


def rust_graph(root: Path) -> Graph:
    sources: dict[Name, str] = {}
    for file in root.rglob("*.rs"):
        parts = file.relative_to(root).with_suffix("").parts
        code = re.sub(r"//.*", "", file.read_text().split("#[cfg(test)]")[0])
        sources[parts[:-1] if parts[-1] in ("mod", "lib", "main") else parts] = code
    imports = {
        module: [path for tree in re.findall(r"^(?:pub\S* )?use ([^;]+);", code, re.M) for path in expand(tree)]
        for module, code in sources.items()
    }

    def home(module: Name, path: Name, depth: int = 0) -> Name | None:
        """The module that defines what `path` names in `module`, or None if another crate does."""
        for index, part in enumerate(path):
            if part in ("crate", "super") or (*module, part) in sources:
                module = {"crate": (), "super": module[:-1]}.get(part, (*module, part))
                continue
            exported = [other for other in imports.get(module, []) if other[-1:] == (part,) and other != path]
            if index > 0 and exported and depth < 9:
                return home(module, exported[0], depth + 1)
            return module if index > 0 else None
        return module

    graph: Graph = defaultdict(set)
    for module, code in sources.items():
        inline = [tuple(path.split("::")) for path in re.findall(r"\bcrate(?:::\w+)+", code)]
        for target in filter(None, (home(module, path) for path in imports[module] + inline)):
            fork = next(
                (index for index, pair in enumerate(zip(module, target, strict=False)) if pair[0] != pair[1]), None
            )
            if fork is not None:
                graph["::".join(module[: fork + 1])].add("::".join(target[: fork + 1]))
    return graph


def python_graph(package: Path) -> Graph:
    graph: Graph = defaultdict(set)
    for file in package.glob("_*[!_].py"):
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.ImportFrom) and node.module and node.module.split(".")[0] == package.name:
                graph[file.stem].update(node.module.split(".")[1:2] or [alias.name for alias in node.names])
    return graph


def main() -> int:
    roots = [*CRATES.glob("*/src"), *(main.parent for main in CRATES.glob("*/examples/*/main.rs"))]
    package = CRATES / "sunslope-python/python/sunslope"
    graphs = {root: rust_graph(root) for root in roots} | {package: python_graph(package)}
    circles = 0
    for root, graph in graphs.items():
        try:
            graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as error:
            circles += 1
            print(f"{root.relative_to(CRATES)}: {' uses '.join(reversed(error.args[1]))}", file=sys.stderr)
    return min(circles, 1)


if __name__ == "__main__":
    sys.exit(main())
