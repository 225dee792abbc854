-- Entries in the order of their `due`, and of their arrival where that is equal.
local heap = {}

---@class frontpanel.HeapEntry
---@field due number
---@field serial? integer set by `add`
---@field place? integer set while it is in the heap

---@class frontpanel.Heap
---@field [integer] frontpanel.HeapEntry the first is the earliest
---@field added integer how many have been added so far
local Heap = {}
Heap.__index = Heap

---@return frontpanel.Heap
function heap.new()
  return setmetatable({ added = 0 }, Heap)
end

---@param a frontpanel.HeapEntry
---@param b frontpanel.HeapEntry
---@return boolean
local function is_before(a, b)
  return a.due < b.due or a.due == b.due and a.serial < b.serial
end

---Moves an entry up or down from this place, to where it belongs.
---@private
---@param entry frontpanel.HeapEntry
---@param place integer
function Heap:sift(entry, place)
  while true do
    local parent, child = math.floor(place / 2), 2 * place
    local other
    if self[child + 1] and is_before(self[child + 1], self[child]) then
      child = child + 1
    end
    if parent >= 1 and is_before(entry, self[parent]) then
      other = parent
    elseif self[child] and is_before(self[child], entry) then
      other = child
    else
      break
    end
    self[place] = self[other]
    self[place].place = place
    self[other], place = entry, other
  end
  self[place], entry.place = entry, place
end

---@param entry frontpanel.HeapEntry
function Heap:add(entry)
  self.added = self.added + 1
  entry.serial = self.added
  self:sift(entry, #self + 1)
end

---@param entry frontpanel.HeapEntry which need not be in it
function Heap:remove(entry)
  local place = entry.place
  if place then
    local last = table.remove(self)
    entry.place = nil
    if last ~= entry then
      self:sift(last, place)
    end
  end
end

return heap
