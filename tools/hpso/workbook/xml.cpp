#include "workbook/xml.h"

#include <expat.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <new>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

class XmlReader {
 public:
  XmlReader(std::string place, const XmlVisitor& visitor)
      : place_(std::move(place)),
        visitor_(visitor),
        parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
          step(self, [&](XmlReader& reader) { reader.start(name, attributes); });
        },
        [](void* self, const char* /*name*/) {
          step(self, [](XmlReader& reader) { reader.end(); });
        });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
      step(self, [&](XmlReader& reader) { reader.text_.append(text, size); });
    });
    // No workbook has one, and its entities could expand without bound.
    XML_SetStartDoctypeDeclHandler(
        parser_.get(), [](void* self, const char* /*name*/, const char* /*system*/,
                          const char* /*id*/, int /*subset*/) {
          step(self, [](XmlReader& reader) { reader.fail("it has a document type"); });
        });
  }

  void feed(std::string_view bytes, bool last) {
    const auto status =
        XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()), last ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) fail(XML_ErrorString(XML_GetErrorCode(parser_.get())));
  }

 private:
  // No exception may pass through expat.
  template <class Step>
  static void step(void* self, const Step& run) noexcept {
    auto& reader = *static_cast<XmlReader*>(self);
    if (reader.failure_) return;
    try {
      run(reader);
    } catch (...) {
      reader.failure_ = std::current_exception();
      XML_StopParser(reader.parser_.get(), XML_FALSE);
    }
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw BadInput(place_ + " is damaged: " + cause);
  }

  void start(const char* name, const char** attributes) {
    constexpr std::size_t kDeepest = 100;
    if (path_.size() == kDeepest) fail("it is nested too deeply");
    path_.emplace_back(local_name(name));
    text_.clear();
    if (visitor_.start) visitor_.start({path_, attributes});
  }

  void end() {
    if (visitor_.end) visitor_.end({path_, nullptr}, text_);
    text_.clear();
    path_.pop_back();
  }

  std::string place_;
  const XmlVisitor& visitor_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_;
  std::vector<std::string> path_;
  std::string text_;
  std::exception_ptr failure_;
};

}  // namespace

bool XmlElement::is(std::string_view name, std::string_view parent) const {
  return path_.back() == name &&
         (parent.empty() || (path_.size() > 1 && *(path_.end() - 2) == parent));
}

bool XmlElement::is_within(std::string_view name) const {
  return std::find(path_.begin(), path_.end() - 1, name) != path_.end() - 1;
}

std::string_view XmlElement::attribute(std::string_view name) const {
  for (const char** pair = attributes_; pair != nullptr && *pair != nullptr; pair += 2) {
    const std::string_view key = pair[0];
    if (local_name(key) == name && !key.starts_with("xmlns")) return pair[1];
  }
  return {};
}

void read_xml(Archive& archive, const std::string& part, const XmlVisitor& visitor) {
  XmlReader reader(archive.name() + ": cannot read this workbook: its part " + quote(part),
                   visitor);
  archive.unpack(part, [&](std::string_view bytes) { reader.feed(bytes, false); });
  reader.feed("", true);
}

}  // namespace hpso::cli
