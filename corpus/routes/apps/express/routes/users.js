const { Router } = require('express');

const router = Router();
const answer = (name) => (req, res) => res.end(name);

router.get('/me', answer('me'));
router.get('/:id', answer('user'));
router.get('/search', answer('search')); // conflict: /users/search
router.post('/search', answer('long search'));
router.get('/:id/avatar', answer('avatar'));

module.exports = router;
