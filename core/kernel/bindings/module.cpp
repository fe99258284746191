#include "bindings.hpp"

NB_MODULE(_kernel, module) {
    using namespace magyari;
    module.def("supported_instructions", supported_instructions);
    module.def("instructions", [] { return current_instructions().name; });
    module.def("use_instructions", use_instructions);
    module.def("is_prime", is_prime);
    bind_numbers(module);
    bind_bases(module);
    bind_quotients(module);
    bind_text(module);
}
