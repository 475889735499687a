// What must hold of the program's readers, whatever they are given: they throw nothing but
// BadInput, and what they accept can be written in each format and read back unchanged.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "text/notes.h"

namespace hpso::v1 {
class Instance;
}

namespace hpso::fuzz {

// `name` selects the format, as a file's name does.
void try_document(const char* name, const std::uint8_t* data, std::size_t size);

void try_instance_reader(const std::function<v1::Instance(cli::Notes&)>& read);

}  // namespace hpso::fuzz
