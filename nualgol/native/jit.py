"""From LLVM's text to machine code."""

import llvmlite.binding as llvm


class Jit:
    """Without optimising it takes a sixth of the time, and the code takes a few times as long."""

    def __init__(self, *, optimises: bool) -> None:
        self._optimises = optimises
        llvm.initialize_native_target()
        llvm.initialize_native_asmprinter()
        self._context = llvm.create_context()
        self._machine = llvm.Target.from_default_triple().create_target_machine(
            cpu=llvm.get_host_cpu_name(),
            features=llvm.get_host_cpu_features().flatten(),
            opt=2 if optimises else 0,
            jit=True,
        )
        self._engine = llvm.create_mcjit_compiler(self._parsed(""), self._machine)

    def close(self) -> None:
        self._engine.close()
        self._context.close()

    def _parsed(self, text: str) -> llvm.ModuleRef:
        module = llvm.parse_assembly(text, self._context)
        module.triple, module.data_layout = self._machine.triple, str(self._machine.target_data)
        module.verify()
        return module

    def add(self, text: str) -> None:
        module = self._parsed(text)
        builder = llvm.create_pass_builder(self._machine, llvm.create_pipeline_tuning_options())
        # LLVM's full pipeline takes twice as long, and the benchmarks run no faster for it.
        passes = llvm.create_new_module_pass_manager()
        passes.add_sroa_pass()
        passes.add_simplify_cfg_pass()
        if self._optimises:
            passes.add_instruction_combine_pass()
            passes.add_simplify_cfg_pass()
        passes.run(module, builder)
        self._engine.add_module(module)
        self._engine.finalize_object()

    def address(self, name: str) -> int:
        address: int = self._engine.get_function_address(name.removeprefix("@"))
        return address
