"""What networkx reads about the backend while it is being imported, so this cannot import it."""

from __future__ import annotations

from typing import Any

_ORDER = "The mappings may come in another order than networkx's."


def info() -> dict[str, Any]:
    return {
        "backend_name": "vsep",
        "project": "vsep",
        "package": "vsep",
        "short_summary": "Graph isomorphism by partition refinement, in Rust.",
        "functions": {
            "is_isomorphic": {
                "additional_docs": "networkx answers for all but the categorical matches."
            },
            "vf2pp_all_isomorphisms": {"additional_docs": _ORDER},
            "vf2pp_is_isomorphic": {},
            "vf2pp_isomorphism": {"additional_docs": _ORDER},
        },
    }
