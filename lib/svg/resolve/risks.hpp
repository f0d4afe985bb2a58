// Why rewriting a shape would change how the document looks or behaves.
#pragma once

#include <unordered_set>

#include "conify/outline.hpp"
#include "svg/css/carried_styles.hpp"
#include "svg/resolve/layout.hpp"

namespace CONIFY_NAMESPACE {

class Risks {
 public:
  // With `remedies`, what the style attribute can make up for is no risk.
  Risks(const Resolved& document, bool remedies);

  // The reason to keep the shape whatever it would become; empty if there is none.
  std::string of(ElementId id) const;

  // The declarations that the remedies add to its style attribute.
  std::string remedy(ElementId id) const;

  // The reason to keep it if its number of nodes would change.
  std::string_view of_new_nodes(ElementId id) const;

  // What a fit that chooses its own nodes has to keep.
  Shown shown_of(ElementId id) const;

 private:
  void read_script(std::string_view text);
  void read_follower(ElementId id);
  bool gains_markers(ElementId id) const;
  std::string_view selector_at_risk(ElementId id) const;
  std::string of_geometry(ElementId id) const;
  std::string of_renaming(ElementId id) const;
  std::string of_new_commands(ElementId id) const;
  bool is_scripted(ElementId id) const;

  Resolved document_;
  bool remedies_;
  std::unordered_map<ElementId, CarriedStyle> carried_;
  std::unordered_set<std::string> script_words_;
  std::unordered_set<ElementId> followed_, stepped_, travelled_;
  bool external_script_ = false, reads_path_data_ = false, hidden_references_ = false;
};

}  // namespace CONIFY_NAMESPACE
