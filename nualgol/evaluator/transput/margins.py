"""MARGIN, with a control string (8.8.5) or with the line numbers of EXEC II (Appendix F)."""

from nualgol.checked import tree as ir
from nualgol.diagnostics.faults import Fault, PlacedFault
from nualgol.diagnostics.messages import Run
from nualgol.evaluator.preparer import Code, Preparer, prepares
from univac1108 import fieldata, print_control
from univac1108.paper import Form


@prepares(ir.Margin)
def _margin(node: ir.Margin, at: Preparer) -> Code:
    runtime, printer = at.runtime, at.runtime.devices.printer
    numbers = [at.code(each) for each in node.numbers]
    text_of = at.value(node.text) if node.text else lambda frame: b""

    def tell_operator(message: str) -> None:
        runtime.warn(Fault(Run.OPERATOR_MESSAGE, message), node.span)

    def set_margins(frame: int) -> None:
        lines = [number(frame) for number in numbers]
        text = fieldata.decode(text_of(frame))
        try:
            if not lines:
                print_control.obey(printer, text, tell_operator)
                return
            length, first, last = lines
            print_control.change_form(printer, Form(length, first - 1, length - last))
        except print_control.PrintControlError as error:
            raise PlacedFault(Run.IMPROPER_PARAMETER, node.span, str(error)) from None
        if text.strip():
            tell_operator(text.strip())

    return set_margins
