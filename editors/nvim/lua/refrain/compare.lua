-- Two copies side by side in a new tab page, in their own files, with the words that differ marked.
-- Diff mode would mark every line of two copies that are only wrapped differently.
local client = require('refrain.client')
local position = require('refrain.position')
local server = require('refrain.server')
local unnamed = require('refrain.unnamed')

local M = {}

local namespace = vim.api.nvim_create_namespace('refrain_compare')

---@param running table
---@param how string The Ex modifier that places the window.
---@param place table
---@return integer buffer
local function open(running, how, place)
  if place.uri == unnamed.uri then
    vim.cmd(('%s sbuffer %d'):format(how, unnamed.buffer_of(running)))
  else
    vim.cmd(how .. ' split ' .. vim.fn.fnameescape(vim.fn.fnamemodify(vim.uri_to_fname(place.uri), ':.')))
  end
  local buffer = vim.api.nvim_get_current_buf()
  local row, column = position.locate(buffer, place.range.start)
  vim.api.nvim_win_set_cursor(0, { row + 1, column })
  vim.cmd('normal! zvzt')
  position.highlight(buffer, namespace, place.range, 'RefrainPassage', 200)
  return buffer
end

local function clear()
  for _, buffer in ipairs(vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs())) do
    vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  end
end

---Clears the marks when one of the windows closes.
---@param windows integer[]
local function clear_after(windows)
  vim.api.nvim_create_autocmd('WinClosed', {
    group = vim.api.nvim_create_augroup('refrain_compare', { clear = true }),
    pattern = vim.tbl_map(tostring, windows),
    callback = clear,
  })
end

local function show(running, a, b)
  clear()
  vim.cmd('highlight default link RefrainPassage DiffChange')
  vim.cmd('highlight default link RefrainDifference DiffText')
  local buffers = { a = open(running, 'tab', a), b = open(running, 'rightbelow vertical', b) }
  clear_after(vim.api.nvim_tabpage_list_wins(0))
  client.execute(running, 'refrain.differences', { a = a, b = b }, function(_, differences)
    for side, ranges in pairs(differences or {}) do
      for _, range in ipairs(vim.api.nvim_buf_is_loaded(buffers[side]) and ranges or {}) do
        position.highlight(buffers[side], namespace, range, 'RefrainDifference', 201)
      end
    end
  end)
end

local function name_of(place)
  local name = place.uri == unnamed.uri and '[No Name]' or vim.fn.fnamemodify(vim.uri_to_fname(place.uri), ':~:.')
  return ('%s:%d'):format(name, place.range.start.line + 1)
end

---Compares the passage at the cursor with a copy, which the user picks if there are several.
function M.at_cursor()
  local buffer = vim.api.nvim_get_current_buf()
  local here = vim.lsp.util.make_position_params(0, 'utf-16')
  server.execute('refrain.showCopies', { uri = here.textDocument.uri, position = here.position }, function(found)
    local running, first = client.list(buffer)[1], table.remove(found.locations, 1)
    local function compare_with(other)
      if other then
        show(running, first, other)
      end
    end
    if not running or #found.locations == 0 then
      vim.notify('refrain: put the cursor in a repeated passage to compare its copies.', vim.log.levels.WARN)
    elseif #found.locations == 1 then
      compare_with(found.locations[1])
    else
      vim.ui.select(found.locations, { prompt = 'Compare with:', format_item = name_of }, compare_with)
    end
  end)
end

return M
