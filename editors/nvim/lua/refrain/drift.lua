-- Marks the words in which a drifted copy differs. A copy that is only a hint shows them while the cursor is in it.
local client = require('refrain.client')
local position = require('refrain.position')

local M = {}

local namespace = vim.api.nvim_create_namespace('refrain_drift')

---@alias refrain.Range { start: refrain.Position, end: refrain.Position }
---@alias refrain.Drifted { range: refrain.Range, quiet: boolean, words: refrain.Range[] }

---@type table<integer, { tick: integer, copies: refrain.Drifted[] }> By buffer, the last answer and the text it is for.
local answers = {}

---@param buffer integer
local function draw(buffer)
  local answer = answers[buffer]
  if not answer or answer.tick ~= vim.api.nvim_buf_get_changedtick(buffer) then
    return -- The marks move with the text until the next answer.
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  local cursor = buffer == vim.api.nvim_get_current_buf() and vim.lsp.util.make_position_params(0, 'utf-16').position
  for _, copy in ipairs(answer.copies) do
    local shown = not copy.quiet or cursor and position.holds(copy.range, cursor)
    for _, range in ipairs(shown and copy.words or {}) do
      position.highlight(buffer, namespace, range, 'RefrainDifference', 199)
    end
  end
end

---@param running table
---@param buffer integer
---@return boolean
local function has_drifted_copy(running, buffer)
  local own = { namespace = vim.lsp.diagnostic.get_namespace(running.id) }
  for _, diagnostic in ipairs(vim.diagnostic.get(buffer, own)) do
    if diagnostic.code == 'drifted-copy' or diagnostic.code == 'similar-code' then
      return true
    end
  end
  return false
end

---@param buffer integer
local function forget(buffer)
  answers[buffer] = nil
  if vim.api.nvim_buf_is_loaded(buffer) then
    vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  end
end

---@param running table
---@param buffer integer
local function ask(running, buffer)
  local tick = vim.api.nvim_buf_get_changedtick(buffer)
  client.execute(running, 'refrain.differingWords', { uri = vim.uri_from_bufnr(buffer) }, function(_, result)
    if result and vim.api.nvim_buf_is_loaded(buffer) then
      answers[buffer] = { tick = tick, copies = result.copies }
      draw(buffer)
    end
  end, buffer)
end

---Brings the marks up to date in a client's buffers that are on screen.
---@param running table
function M.refresh(running)
  for _, buffer in ipairs(client.buffers(running)) do
    if #vim.fn.win_findbuf(buffer) > 0 and has_drifted_copy(running, buffer) then
      ask(running, buffer)
    else
      forget(buffer)
    end
  end
end

---Clears the marks that no running server stands behind.
function M.forget_orphans()
  for buffer in pairs(answers) do
    if not vim.api.nvim_buf_is_loaded(buffer) or #client.list(buffer) == 0 then
      forget(buffer)
    end
  end
end

---Has the marks follow the cursor and the windows.
function M.watch()
  vim.cmd('highlight default link RefrainDifference DiffText')
  local group = vim.api.nvim_create_augroup('refrain_drift', { clear = true })
  vim.api.nvim_create_autocmd({ 'CursorMoved', 'CursorMovedI' }, {
    group = group,
    callback = function(event)
      M.forget_orphans()
      draw(event.buf)
    end,
  })
  vim.api.nvim_create_autocmd('BufWinEnter', {
    group = group,
    callback = function(event)
      for _, running in ipairs(client.list(event.buf)) do
        M.refresh(running)
      end
    end,
  })
end

return M
