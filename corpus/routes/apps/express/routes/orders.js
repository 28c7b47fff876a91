const router = require('express').Router({ strict: true });
const answer = (name) => (req, res) => res.end(name);

router.route('/:id').get(answer('order')).delete(answer('cancel'));
router.get('/:id/', answer('order folder'));
router.delete('/drafts', answer('clear drafts')); // conflict: /shops/a/orders/drafts
router.get('/me/items', answer('my items'));

module.exports = router;
