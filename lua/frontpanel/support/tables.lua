-- What Lua's table library lacks.
local tables = {}

---@param ... table the later win
---@return table merged a new one
function tables.merge(...)
  local merged = {}
  for _, layer in ipairs({ ... }) do
    for key, value in pairs(layer) do
      merged[key] = value
    end
  end
  return merged
end

---@param set table<string, any>
---@return string[]
function tables.sorted_keys(set)
  local names = {}
  for name in pairs(set) do
    names[#names + 1] = name
  end
  table.sort(names)
  return names
end

return tables
