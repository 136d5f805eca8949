(* The skew product is a ring product, and degrees add under it. *)
From SkewMDS Require Import Prelude Derivation.

Lemma monomial_ind (F : fieldType) (P : {poly F} -> Prop) :
  P 0 -> (forall a i p, P p -> P (a *: 'X^i + p)) -> forall p, P p.
Proof.
move=> P0 step p; rewrite -[p]coefK poly_def.
by elim/big_rec: _ => // i q _; apply: step.
Qed.

Section SkewRing.
Variables (F : fieldType) (θ : {rmorphism F -> F}) (δ : F -> F).
Hypothesis der : derivation θ δ.
Implicit Types (a : F) (p q r : {poly F}).
Local Notation X_times := (X_times θ δ).
Local Notation "p ** q" := (skew_mul θ δ p q) (at level 40, left associativity).

(** * Multiplication by X on the left *)

Lemma coef_X_times p i :
  (X_times p)`_i = (if i is j.+1 then θ p`_j else 0) + δ p`_i.
Proof.
rewrite coefD coefMX (coef_map_id0 _ _ (delta0 der)).
by case: i => //= i; rewrite coef_map.
Qed.

Lemma X_timesD p q : X_times (p + q) = X_times p + X_times q.
Proof.
apply/polyP=> i; rewrite [RHS]coefD !coef_X_times addrACA coefD (deltaD der).
by case: i => [|i]; rewrite ?addr0 // coefD rmorphD.
Qed.

Lemma X_times0 : X_times 0 = 0.
Proof. by rewrite /Statements.X_times !map_poly0 mul0r addr0. Qed.

Lemma X_timesZ a p : X_times (a *: p) = θ a *: X_times p + δ a *: p.
Proof.
apply/polyP=> i; rewrite [RHS]coefD !coefZ !coef_X_times coefZ (deltaM der).
rewrite mulrDr addrA addrAC.
by case: i => [|i]; rewrite ?mulr0 // coefZ rmorphM.
Qed.

Lemma X_timesXn n : X_times 'X^n = 'X^(n.+1).
Proof.
apply/polyP=> i; rewrite coef_X_times !coefXn (deltaMn der) (delta1 der) mul0rn addr0.
by case: i => // i; rewrite coefXn rmorph_nat.
Qed.

Lemma size_X_times p : p != 0 -> size (X_times p) = (size p).+1.
Proof.
move=> p0; rewrite size_addl size_mulX ?map_poly_eq0 ?size_map_poly //.
exact: size_poly.
Qed.

(** * The left factor *)

Lemma smul_wide n p q : (size p <= n)%N ->
  p ** q = \sum_(i < n) p`_i *: iter i X_times q.
Proof.
move=> fits; rewrite [LHS](big_ord_widen n (fun i => p`_i *: iter i X_times q)) //.
rewrite big_mkcond; apply: eq_bigr => i _.
by case: ltnP => // high; rewrite nth_default ?scale0r.
Qed.

Lemma smul0l q : 0 ** q = 0.
Proof. by rewrite /skew_mul size_poly0 big_ord0. Qed.

Lemma smulDl p q r : (p + q) ** r = p ** r + q ** r.
Proof.
rewrite !(@smul_wide (maxn (size p) (size q))) ?size_add ?leq_maxl ?leq_maxr //.
by rewrite -big_split; apply: eq_bigr => i _; rewrite coefD scalerDl.
Qed.

Lemma smulZl a p q : (a *: p) ** q = a *: (p ** q).
Proof.
rewrite (smul_wide _ (size_scale_leq a p)) scaler_sumr.
by apply: eq_bigr => i _; rewrite coefZ scalerA.
Qed.

Lemma smulBl p q r : (p - q) ** r = p ** r - q ** r.
Proof. by rewrite smulDl -(scaleN1r q) smulZl scaleN1r. Qed.

Lemma smulXnl n q : 'X^n ** q = iter n X_times q.
Proof.
rewrite /skew_mul size_polyXn big_ord_recr /= coefXn eqxx scale1r big1 ?add0r // => i _.
by rewrite coefXn ltn_eqF ?scale0r.
Qed.

Lemma smul1l q : 1 ** q = q. Proof. exact: (smulXnl 0). Qed.
Lemma smulXl q : 'X ** q = X_times q. Proof. exact: (smulXnl 1). Qed.

Lemma smulCl a q : a%:P ** q = a *: q.
Proof. by rewrite -alg_polyC smulZl smul1l. Qed.

Lemma smul_cons p a q : (p * 'X + a%:P) ** q = p ** X_times q + a *: q.
Proof.
rewrite smulDl smulCl; congr (_ + _).
elim/monomial_ind: p => [|b i p IH]; first by rewrite mul0r !smul0l.
by rewrite mulrDl -scalerAl -exprSr !smulDl !smulZl !smulXnl IH iterSr.
Qed.

(** * The right factor *)

Lemma smulDr p q r : p ** (q + r) = p ** q + p ** r.
Proof.
elim/poly_ind: p q r => [|p a IH] q r; first by rewrite !smul0l addr0.
by rewrite !smul_cons X_timesD IH scalerDr addrACA.
Qed.

Lemma smul0r p : p ** 0 = 0.
Proof. by apply: (addrI (p ** 0)); rewrite -smulDr !addr0. Qed.

Lemma smulXnr p n : p ** 'X^n = p * 'X^n.
Proof.
elim/poly_ind: p n => [|p a IH] n; first by rewrite smul0l mul0r.
by rewrite smul_cons X_timesXn IH mulrDl mul_polyC exprS mulrA.
Qed.

Lemma smul1r p : p ** 1 = p. Proof. by rewrite (smulXnr p 0) mulr1. Qed.

(** * Associativity and degree *)

Lemma X_times_smul p q : X_times p ** q = X_times (p ** q).
Proof.
elim/monomial_ind: p => [|a i p IH]; first by rewrite X_times0 smul0l X_times0.
rewrite X_timesD smulDl IH X_timesZ X_timesXn !smulDl !smulZl !smulXnl.
by rewrite X_timesD X_timesZ.
Qed.

Lemma smulA p q r : p ** (q ** r) = p ** q ** r.
Proof.
elim/poly_ind: p q => [|p a IH] q; first by rewrite !smul0l.
by rewrite !smul_cons smulDl smulZl -IH X_times_smul.
Qed.

Lemma size_smul p q : p != 0 -> q != 0 -> size (p ** q) = (size p + size q).-1.
Proof.
elim/poly_ind: p q => [|p a IH] q; first by rewrite eqxx.
have [->|p0 _ q0] := eqVneq p 0.
  rewrite mul0r add0r polyC_eq0 smulCl size_polyC => a0 _.
  by rewrite size_scale // a0.
have Xq0 : X_times q != 0 by rewrite -size_poly_gt0 size_X_times.
rewrite smul_cons size_MXaddC (negPf p0) size_addl IH // size_X_times // addnS //=.
by rewrite (leq_ltn_trans (size_scale_leq a q)) // -add1n leq_add2r size_poly_gt0.
Qed.

Lemma smulXC a : 'X ** a%:P = θ a *: 'X + (δ a)%:P.
Proof. by rewrite smulXl -!alg_polyC X_timesZ (X_timesXn 0). Qed.

End SkewRing.

Lemma skew_ring : Skew_ring_laws.
Proof.
move=> F θ δ der; split; [exact: smulA | exact: smulDl | exact: smulDr | |].
  by split; [exact: smul1l | exact: smul1r].
by split; [exact: smulXC | exact: smulCl | move=> p; exact: (smulXnr der p 1)].
Qed.
