// Character and entity references. External entities are never opened.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "conify/result.hpp"

namespace CONIFY_NAMESPACE {

class Entities {
 public:
  // Without a value, the entity is external. The first declaration of a name counts.
  void declare(std::string_view name, std::optional<std::string_view> value);

  // A DOCTYPE may declare entities in a file that is not read.
  void allow_undeclared() { undeclared_allowed_ = true; }

  // Checks the references in the text and counts what they expand to against the limit, without
  // expanding them. Returns the offset of the first bad one, with the reason.
  struct Fault {
    std::size_t offset;
    std::string reason;
    Code code;
  };
  std::optional<Fault> check(std::string_view text);

  // Appends checked text with its references replaced. Returns false if one has no known value.
  bool expand(std::string_view text, std::string& out) const;

  // The values of the entities in use that hold elements, end to end.
  const std::string& markup() const { return markup_; }

 private:
  struct Entity {
    std::optional<std::string> value;
    std::optional<std::size_t> size;  // once measured
    int height = 0;                   // of the references nested in it
    bool open = false;
  };

  std::size_t measure(std::string_view name, int depth, int& height);

  std::map<std::string, Entity, std::less<>> entities_;
  std::size_t total_ = 0;
  std::string markup_;
  bool undeclared_allowed_ = false;
};

}  // namespace CONIFY_NAMESPACE
