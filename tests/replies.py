"""What a student might type, for the window's judge and the web player's."""

from sunflower_core.teaching.prompts import Asks

NUMBERS = {
    **dict.fromkeys(["3/2", "1.5", "6/4", "1,5", " 1 1/2 ", "1½", "μ = 15e-1", "(1+2)÷2"], 1.5),
    **dict.fromkeys(["√6", "sqrt(6)", "SQRT 6", "6^(1/2)", "6**.5", "6/√6", "2√(3/2)"], 6**0.5),
    **dict.fromkeys(["∛8", "cbrt(8)", "⁵√32", "∜16", "2·1", "2²/2", "--2", "4×2^-1"], 2),
    **dict.fromkeys(["-1/4", "−0.25", "-2^-2", "- ¼"], -0.25),
    "1:25": 85,
    "1:00:30": 60.5,
    **dict.fromkeys(["", "x", "1/0", "2 3", "(1", "1)", "√-1", "9^9^9", "1/(1/0)", "r", "."], None),
    "(" * 300: None,
}


def typed(lesson, key):
    return " → ".join(lesson.trace.graph.names[node] for node in key)


def right_replies(lesson, prompt):
    if prompt.asks is Asks.NUMBER:
        return [repr(prompt.target.value)]
    return [typed(lesson, key) for key, verdict in prompt.verdicts.items() if verdict.right]


def wrong_replies(lesson, prompt):
    if prompt.asks is Asks.NUMBER:
        off = 1 + abs(prompt.target.value)
        values = [
            *(x for x, _ in prompt.target.traps),
            *(prompt.target.value + x for x in (off, -off)),
        ]
        return list(map(repr, values))
    return [typed(lesson, key) for key, verdict in prompt.verdicts.items() if not verdict.right]
